// The daemon's answers, as far as the page reads them. docs/openapi.yaml has them whole.

/** Text in pieces. Every second piece is highlighted. */
type Marked = string[];
interface Pair { from: string; to: string }
interface Example { document: string; source: Marked; target: Marked }
interface Abstract {
  id: string; title?: Record<string, string>; text?: Record<string, string>; keywords?: Record<string, string[]>;
  counterpart?: string;
}

interface Candidate { candidate: string; score: number; confidence?: number; basis?: string }
/** How some words were read, where that is not as they were typed. */
interface Reading { repaired?: string; long_form?: string }
interface Explained extends Candidate {
  count?: number; shares?: Record<string, number>; context?: string[]; examples?: Example[];
}
interface Answer extends Pair, Reading {
  query: string; candidates: Explained[]; hint?: string; occurrences?: number; classes?: string[];
}
interface Concordance { examples: Example[]; next?: string }
interface GlossaryEntry extends Pair { source: string; target: string; action: string }

interface SearchTerm {
  kind: "word" | "heading" | "substance" | "publication_type"; text: string; gap?: number; off?: boolean;
}
interface Group extends Reading {
  source: string; state: string; translations: Candidate[]; terms?: SearchTerm[];
  quoted?: boolean; truncated?: boolean; left_out?: "negated" | "minor"; role?: string;
}
/** An operator with its operands, or else one group. */
interface QueryNode { operator?: "and" | "or" | "not" | "ranked"; operands?: QueryNode[]; group: number }
interface Translation extends Pair { query: string; groups: Group[]; hint?: string; tree?: QueryNode }
interface Warning { lines?: number[]; message: string }
interface Translated extends Translation {
  written?: string; record?: string; warnings?: Warning[]; unused_changes?: string[];
}
interface WrittenStrategy { lines: unknown[]; warnings: Warning[]; text: string; added?: AddedTranslation[] }
interface AddedTranslation { source: string; text: string; lang: string; confidence: number; basis: string }
interface BlockChange { add?: string[]; drop?: string[]; drop_headings?: string[]; required?: boolean }
/** By a group's source. */
type Changes = Record<string, BlockChange>;
interface Hit { id: string; score: number; title?: Marked; snippet?: Marked }
interface Results extends Translation { hits: Hit[] }
interface SavedSearch {
  name: string; query: string; from: string; to: string; collection?: string; changes?: Changes;
  edits?: Record<string, Candidate[]>; engine?: string; is_strategy?: boolean;
}
interface NewHits extends SavedSearch { total: number; hits: Hit[]; unused_edits?: string[]; problem?: string }

interface Concept { id: string; terms?: Record<string, string[]>; definitions?: Record<string, string> }
interface FoundConcept extends Concept {
  thesaurus: string; label: string; matched: string; exact: boolean; path: string[];
}
interface Branch { thesaurus: string; path: Concept[]; children: Concept[] }
interface Placement { concept: string; thesaurus: string; label: string; score: number }
interface Addition {
  id: string; kind: string; concept: string; thesaurus: string;
  lang: string; term: string; other_lang: string; translation: string;
}
interface Proposal extends Addition {
  state: string; confidence: number; frequency: number;
  path: string[] | null; parents?: Placement[]; examples: Example[];
  parent_confidence?: number; duplicates?: Placement[];
}
interface ProposalQuery extends Pair {
  kind: string; branch: string[]; all: boolean; min_confidence: number; text: string;
  new?: boolean; reverse?: boolean; by_concept: boolean;
}
interface SpotCheck { id: string; sample: Proposal[]; rest: Proposal[]; most_wrong: number }
/** A spot check as a tab keeps it, with only what is shown of the rest. */
interface KeptSpotCheck extends Omit<SpotCheck, "rest"> { rest: { term: string; lang: string; place: string }[] }
interface Coverage {
  thesaurus: string; concept: string; branch: string[]; concepts: number; named: number; accepted: number;
}
/** A proposal in a list. depth is how many open ones come before it, from the end that was fetched first. */
interface Position { id: string; depth: number; reverse: boolean }
interface BranchCount { branch: string[]; count: number }
interface Counts { open?: number; total: number; kinds: Record<string, number>; branches: BranchCount[] }
/** Only a page that asked for them has counts. */
interface ProposalPage { proposals: Proposal[]; since?: string; next?: string; counts: Counts }
interface Review extends Partial<Addition> {
  action: string; by?: string; note?: string; state?: string; overrule?: string; confirm?: boolean;
  preferred?: boolean; remove_note?: boolean;
}
/** A decision or, without an action, an open proposal. */
interface ProposalState extends Addition {
  state?: string; path?: string; action?: string; made?: string; by?: string; note?: string;
  preferred?: string; spot_check?: string;
}
interface Decision extends ProposalState { action: string; made: string; proposed?: Addition; status?: string }
interface HistoryEntry extends Decision { replaced?: Decision; restored?: Decision; unchanged?: boolean }
interface Conflict {
  id: string; reason: string; seen?: ProposalState; now?: ProposalState; yours?: Decision; orphans?: Decision[];
}

/** A line of the review list. */
interface Item {
  /** For a term that a reviewer added, this is its decision. */
  proposed: Addition;
  added?: boolean;
  /** Absent if it was decided before the last refresh. */
  evidence?: Proposal;
  /** The decision on show. It differs from the stored one while changes are unanswered. */
  decision?: Decision;
  stored?: Decision;
  unanswered?: number;
  /**
   * The state that the next review names. The answer to this tab's own review updates the object. Another reviewer's
   * change replaces it, so that reviews which are queued already still name the state that they were made on.
   */
  seen: { state?: string };
}

interface Origin { collection: string; file?: string; added?: string }
interface Listing { total: number; abstracts: { id: string; languages: string[]; title: string; origins: Origin[] }[] }
interface Tally { added: number; revised: number; unchanged: number; removed: number; skipped: number }
interface Delivery extends Tally { file: string; collection: string; time: string; rejected: number; glossary?: true }
interface Ingested extends Tally, Rejection { preview?: { languages: Record<string, number>; abstracts: Abstract[] } }
interface Resource {
  name: string; kind: string; languages: string[] | null; entries: number; detailed?: boolean; notes?: string[];
  extends?: { thesaurus: string }[];
}

interface Problem { place?: string; cause: string }
interface Rejection { file: string; count: number; problems: Problem[] | null; warned?: number; warnings?: Problem[] }
interface Status {
  documents: number; skipped: number; bytes: number; queue: number; version: string;
  collections: Record<string, number>;
  languages: { lang: string; documents: number; tokens: number; lemmas: number }[];
  pairs: (Pair & { documents: number; counterparts: number; sentences: number })[];
  resources: Resource[]; builtin_languages?: string[];
  folders: string[]; rejected: Rejection[]; warned?: Rejection[]; lately?: Delivery[];
  faults?: string[]; paused?: string; temporary?: boolean;
  estimated: { finished: string; seconds: number; changes: number } | null;
  estimating?: { doing: string; done: number; of: number };
}
interface SizeReading { time: string; abstracts: number; sentences: number; lemmas: number }
interface PastReport { id: string; made: string; pair: string; ending: string }
interface Past { growth: SizeReading[]; reports: PastReport[] }

/** One of the page's tabs. It is shown with the address's parameters, and told of each new status. */
interface View { show?(params: URLSearchParams): void; update(status: Status): void }
