# The schemas of openapi.yaml. A language is an ISO 639 code; a request may also give its name.

# Shared
Marked: {type: array, items: {type: string}, description: Text whose pieces are unmarked and marked by turns.}
ResourceKind: {type: string, enum: [dictionary, thesaurus, reference, subwords, rules, supplement],
  description: A thesaurus of only MeSH's supplementary concepts is stored as a supplement.}
Error:
  type: object
  properties:
    error: {type: string}
    conflicts: {type: array, items: {$ref: "#/Conflict"}, description: Of reviews that were not stored}
Pair:
  type: object
  properties: {from: {type: string}, to: {type: string}}
IDs:
  type: object
  properties: {ids: {type: array, items: {type: string}, nullable: true}}
Candidate:
  type: object
  properties:
    candidate: {type: string}
    score: {type: number, description: Its weight among the candidates}
    confidence: {type: number, description: "The probability that it is right. Only the default model gives one, with a basis."}
    basis: {$ref: "#/Basis"}
Basis:
  description: The strongest evidence for a translation, from the strongest down. The last three are guesses.
  type: string
  enum: [glossary, thesaurus, built-in, attested, dictionary, abstracts, inferred, constructed, typed]
Weight:
  type: object
  properties: {name: {type: string}, weight: {type: number}}
Example:
  type: object
  properties: {document: {type: string}, source: {$ref: "#/Marked"}, target: {$ref: "#/Marked"}}
GlossaryEntry:
  description: It holds in both directions. A request may leave out languages that the store and the terms make plain.
  allOf: [{$ref: "#/Pair"}]
  properties:
    source: {type: string}
    target: {type: string}
    action: {type: string, enum: [add, block, remove], description: No stored entry has remove}
Backup:
  type: object
  properties:
    folder: {type: string, description: An absolute path on the server}

# Requests
Options:
  description: Any of them may be left out, the languages where the store or the text makes them plain.
  allOf: [{$ref: "#/Pair"}]
  properties:
    model: {type: string, enum: [combined, parallel, dictionary, context, thesaurus, spelling, subword]}
    top: {type: integer, minimum: 1}
    published: {type: boolean, description: "Exactly as in the paper, not the tuned default"}
    explain: {type: boolean, description: Add the evidence to candidates}
    search: {type: string, enum: [complete, subtree, viterbi], description: How the thesaurus model chooses classes}
    classes: {type: integer, description: How many of the closest it starts from}
    weights: {type: string, enum: [log-linear, em, closed], description: How the combined model weighs the others}
    by_features: {type: boolean, description: Fit em or closed weights for each class of word}
Question:
  allOf: [{$ref: "#/Options"}]
  properties: {queries: {type: array, items: {type: string}}}
ConcordanceQuery:
  allOf: [{$ref: "#/Pair"}]
  properties:
    source: {type: string}
    target: {type: string, description: Only the sentences whose translation has this term}
    top: {type: integer, minimum: 1, description: "The size of the page: by default 20, and never more than 1,000"}
    start: {type: string, description: "The next of the page before. Once a re-estimation has taken in new abstracts, it gives 404."}
Translate:
  allOf: [{$ref: "#/Options"}]
  properties:
    query: {type: string}
    engine: {type: string, enum: [pubmed, ovid, bvs, lucene, solr, elasticsearch, opensearch, record]}
    field: {type: string, description: "The fields that the engine is to search, with commas between them"}
    edits: {type: object, additionalProperties: {type: array, items: {$ref: "#/Candidate"}}, description: As in Search}
    blocks: {type: boolean, description: "With pubmed, ovid or bvs: a numbered line for each concept"}
    also_to: {type: array, items: {type: string}, description: "With pubmed, ovid or bvs: more target languages"}
    require: {type: array, items: {type: string}, description: "Groups to require, each by its source or its role"}
    optional: {type: array, items: {type: string}, description: "Groups not to require, likewise"}
    changes: {$ref: "#/Changes"}
    with_record: {type: boolean, description: Add the record of the search for that engine}
TranslateStrategy:
  allOf: [{$ref: "#/Options"}]
  properties:
    strategy: {type: string, description: "Its lines, in PubMed's or Ovid's syntax"}
    engine: {type: string, enum: [pubmed, ovid, bvs], description: By default the strategy's own}
    also_to: {type: array, items: {type: string}, description: More target languages}
File:
  type: object
  properties:
    name: {type: string, description: For messages}
    content: {type: string, format: byte}
Judged:
  type: object
  properties: {topics: {$ref: "#/File"}, judgements: {$ref: "#/File"}}
Search:
  description: A query, or topics. from is their language, and to that of the abstracts.
  allOf: [{$ref: "#/SearchOptions"}, {$ref: "#/Judged"}]
  properties:
    query: {type: string}
    edits: {$ref: "#/Edits"}
    changes: {$ref: "#/Changes"}
    since:
      type: string
      description: Only the abstracts that arrived, new or revised, since a date, a span such as 7d, or the last report
SearchOptions:
  allOf: [{$ref: "#/Options"}]
  properties:
    collection: {type: string}
    translations: {type: integer, description: How many each word keeps}
    scheme: {type: string, description: "bm25, or a SMART scheme such as ltc.ttx"}
    no_feedback: {type: boolean}
Edits:
  description: >-
    Translations to use for some of the query's groups, by source. An empty list leaves the group out.
    Only with the tuned bm25.
  type: object
  additionalProperties: {type: array, items: {$ref: "#/Candidate"}}
Changes:
  description: >-
    What the user has changed in some groups' blocks, by source. Everything else in a block stays as bilex finds it.
    In the stored abstracts, a group with added or dropped words is searched by the words of its block for PubMed.
  type: object
  additionalProperties: {$ref: "#/Change"}
Change:
  type: object
  properties:
    add: {type: array, items: {type: string}, description: Words or phrases. A final * truncates.}
    drop: {type: array, items: {type: string}, description: "Words, as the group's terms spell them"}
    drop_headings: {type: array, items: {type: string}, description: Also substances and publication types}
    required: {type: boolean, description: It has no effect in a Boolean query}
SearchTerm:
  type: object
  properties:
    kind: {type: string, enum: [word, heading, substance, publication_type]}
    text: {type: string, description: With a final * if it is truncated}
    gap: {type: integer, description: How many other words may stand among its own}
    "off": {type: boolean, description: "A change drops it, so it is not written"}
EngineSearch:
  description: It cannot have since, collection or scheme. to is English by default.
  allOf: [{$ref: "#/Search"}]
  properties:
    engine: {type: string, enum: [opensearch, elasticsearch, solr, lucene]}
    field: {type: string, description: "The fields, with commas. By default those that an export of abstracts has."}
EngineQuery:
  allOf: [{$ref: "#/Translated"}]
  properties:
    topic: {type: string}
    fields: {type: array, items: {type: string}}
SavedSearch:
  description: top is how many new hits are listed, by default 20.
  allOf: [{$ref: "#/SearchOptions"}]
  properties:
    name: {type: string}
    query: {type: string}
    edits: {$ref: "#/Edits"}
    changes: {$ref: "#/Changes"}
    saved: {type: string, format: date-time, description: The daemon sets it}
    engine: {type: string, description: The database or engine that the page writes it for}
    is_strategy: {type: boolean, description: "The query is a strategy in PubMed's or Ovid's syntax. It is kept, but not run, and no report has it."}
SearchName:
  type: object
  properties: {name: {type: string}}
NewHitsRequest:
  type: object
  properties:
    name: {type: string, description: Of one search. By default all are run.}
    since: {type: string, description: "A date, a span such as 7d, or last, which is the default"}
    top: {type: integer, description: In place of each search's own}
NewHits:
  allOf: [{$ref: "#/SavedSearch"}]
  properties:
    since: {type: string, format: date-time}
    total: {type: integer}
    hits: {type: array, items: {$ref: "#/Hit"}, description: The best of them}
    unused_edits: {type: array, items: {type: string}, description: The sources of edits that fit no group any more}
    problem: {type: string, description: Why the search could not be run}
ImportJudged:
  allOf: [{$ref: "#/Options"}, {$ref: "#/Judged"}]
  properties: {name: {type: string}}
Evaluation:
  allOf: [{$ref: "#/Options"}]
  properties:
    reference: {type: string, format: byte, description: The content of a reference lexicon}
ReportRequest:
  allOf: [{$ref: "#/Options"}]
  properties:
    since: {type: string, description: "A date, a span such as 7d, or last"}
    format: {type: string, enum: [text, json, tsv, csv, xlsx, html]}
    filter: {$ref: "#/ProposalFilter"}
    by_concept: {type: boolean, description: As in ProposalQuery}
ProposalFilter:
  type: object
  properties:
    kind: {type: string, enum: [translation, synonym, concept]}
    lang: {type: string, description: Of the term}
    branch: {type: array, items: {type: string}, description: "A thesaurus's name, then the labels from a root down to a concept. All under it pass, through any parent."}
    all: {type: boolean, description: Also those that are too unlikely to be worth reading}
    min_confidence: {type: number, minimum: 0, maximum: 1}
    concept: {type: string, description: The id or a name of the concept or parent}
    text: {type: string, description: "Looked for in the term, the translation, and the concept's id and label, whatever the case and accents"}
    new: {type: boolean, description: "Only the new proposals, or only the others. With it, since is last by default."}
ProposalQuery:
  allOf: [{$ref: "#/Pair"}, {$ref: "#/ProposalFilter"}]
  properties:
    since: {type: string, description: "A date, a span such as 7d, or last. For later pages give the first page's since, which does not move."}
    reverse: {type: boolean, description: Walk the order from its end}
    by_concept: {type: boolean, description: "Put the proposals of one concept together, where the first of them would stand. Once that is decided, a later page may repeat the others."}
    top: {type: integer, minimum: 1, description: "The size of the page: by default 50, and never more than 1,000"}
    start:
      type: string
      description: >-
        The next of the page before. It is a position in the order, and never expires. Proposals that are decided
        or added meanwhile shift no others. One that is rescored across the position comes twice, or not at all.
    count: {type: boolean, description: Add the counts}
Review:
  type: object
  description: >-
    A term, translation, kind or concept that is left out stays as it was proposed, or last accepted.
    add takes no id, and needs term, lang and concept. undo brings back the decision before.
  properties:
    id: {type: string}
    action: {type: string, enum: [accept, reject, undo, add]}
    term: {type: string, description: Accept this term instead}
    concept: {type: string, description: "Accept it for or under this concept instead: its id, or a name in any language. A proposal without a parent needs one."}
    thesaurus: {type: string, description: In which to find the concept}
    translation: {type: string, description: Accept this translation instead. An empty one removes it.}
    kind: {type: string, enum: [translation, synonym, concept], description: "Without it, a term that is added or moved is a translation or a synonym by what its concept has"}
    lang: {type: string, description: Of an added term}
    other_lang: {type: string, description: "Of its translation: by default English, or the store's one other language"}
    by: {type: string, description: Who decides}
    note: {type: string, description: "Why. An earlier note stays, unless by names another reviewer."}
    remove_note: {type: boolean, description: Drop the earlier note}
    preferred: {type: boolean, description: "Make the term its concept's preferred one in its language, or take that choice back"}
    state: {type: string, description: "That of the proposal or decision which the reviewer saw. Always send it."}
    overrule:
      type: string
      description: "Stores the review despite a conflict: the state of that conflict's `now`, or `any`"
    confirm: {type: boolean, description: "Allows it to delete a hand-added term, or to leave terms without their concept"}
SpotCheckQuery:
  allOf: [{$ref: "#/Pair"}, {$ref: "#/ProposalFilter"}]
SpotCheck:
  type: object
  properties:
    id: {type: string, description: The daemon keeps the last ten}
    sample: {type: array, items: {$ref: "#/Proposal"}}
    rest: {type: array, items: {$ref: "#/Proposal"}, description: Without their examples}
    most_wrong: {type: integer}
AcceptRest:
  type: object
  properties:
    spot_check: {type: string}
    by: {type: string}
    note: {type: string, description: By default the result of the spot check}
AcceptedRest:
  type: object
  properties:
    accepted: {type: array, items: {$ref: "#/HistoryEntry"}}
    left_out: {type: integer, description: "Those that have been decided, have changed or have left the list since"}
CoverageQuery:
  type: object
  properties:
    lang: {type: string, description: By default the store's one language besides English}
    thesaurus: {type: string, description: Only this one}
    concept: {type: string, description: An id or a name}
Coverage:
  type: object
  properties:
    thesaurus: {type: string}
    concept: {type: string, description: Empty for a whole thesaurus}
    branch: {type: array, items: {type: string}, description: As in a ProposalFilter}
    lang: {type: string}
    concepts: {type: integer, description: "The concept, and all under it through any parent"}
    named: {type: integer, description: Those with a term in lang}
    accepted: {type: integer, description: Those of named that have only accepted terms in lang}
ConceptQuery:
  type: object
  properties:
    text: {type: string, description: "An id, or words of a name, whatever their case and accents"}
    thesaurus: {type: string, description: Search only this one}
    top: {type: integer, minimum: 1, description: "By default 20, and never more than 1,000"}
Export:
  description: The selection is for abstracts.
  allOf: [{$ref: "#/Options"}, {$ref: "#/Selection"}]
  properties:
    what: {type: string, enum: [lexicon, terms, sentences, thesaurus, changes, subwords, glossary, abstracts, mapping, all]}
    format: {type: string, description: As for bilexctl export}
    name: {type: string, description: Of the thesaurus}
    min_confidence: {type: number, minimum: 0, maximum: 1, description: "Leaves less likely translations out of a lexicon or of terms. By default 0, and 0.5 for tbx."}
    stop_words: {type: array, items: {type: string}, description: "For a synonym file: what the stop filter before it removes, in lower case. By default nothing."}
Verify:
  type: object
  properties:
    repair: {type: boolean, description: First rebuild all that is derived from the abstracts}

# The store
Abstract:
  type: object
  properties:
    id: {type: string}
    title: {type: object, additionalProperties: {type: string}, description: By language}
    text: {type: object, additionalProperties: {type: string}, description: By language}
    keywords: {type: object, additionalProperties: {type: array, items: {type: string}}, description: By language}
    version: {type: integer}
    revised: {type: string, format: date}
    collections: {type: array, items: {type: string}}
    other_ids: {type: array, items: {type: string}, description: Each of them finds it too}
    omitted: {type: array, items: {type: string}, description: "Given, but not learned from: a heading or a placeholder, say"}
Shown:
  allOf: [{$ref: "#/Abstract"}]
  properties:
    counterpart: {type: string, description: The id of another abstract that was found to translate this one}
    boilerplate:
      type: array
      description: Its sentences that many abstracts share
      items:
        type: object
        properties:
          lang: {type: string}
          text: {type: string}
          abstracts: {type: integer, description: That share it}
          placeholder: {type: boolean, description: The text in this language has no sentence of its own}
Problem:
  type: object
  properties:
    place: {type: string, description: Such as line 12; none for the whole file}
    cause: {type: string}
Rejection:
  type: object
  properties:
    file: {type: string}
    count: {type: integer, description: Of problems}
    problems: {type: array, items: {$ref: "#/Problem"}, nullable: true, description: The first hundred}
    warned: {type: integer, description: "How much was put right, kept apart or left unread in the records that were stored"}
    warnings: {type: array, items: {$ref: "#/Problem"}, description: The first hundred}
Selection:
  type: object
  properties:
    collection: {type: string}
    file: {type: string, description: "The path of a file or of a folder above it, or the end of either"}
    since: {type: string, description: "A date, or a span such as 7d"}
List:
  allOf: [{$ref: "#/Selection"}]
  properties: {skip: {type: integer}, top: {type: integer, default: 50, maximum: 50000}}
RemoveSelected:
  allOf: [{$ref: "#/Selection"}]
  properties: {dry_run: {type: boolean}}
Removal:
  type: object
  properties:
    removed: {type: integer}
    kept: {type: integer, description: Since they also came another way}
    files: {type: array, items: {type: string}, description: The first hundred that they came from}
Origin:
  description: Of what release 1.0.0 stored, only the collection is known
  type: object
  properties: {collection: {type: string}, file: {type: string}, added: {type: string, format: date-time}}
History:
  type: object
  properties:
    id: {type: string}
    other_ids: {type: array, items: {type: string}}
    versions:
      type: array
      description: In the order of their arrival
      items:
        type: object
        properties:
          title: {type: object, additionalProperties: {type: string}, description: By language}
          text: {type: object, additionalProperties: {type: string}, description: By language}
          keywords: {type: object, additionalProperties: {type: array, items: {type: string}}}
          version: {type: integer}
          revised: {type: string, format: date}
          omitted: {type: array, items: {type: string}}
          origins: {type: array, items: {$ref: "#/Origin"}}
          in_force: {type: boolean, description: The abstract has at least one title or text from it}
Listing:
  type: object
  properties:
    total: {type: integer}
    abstracts:
      type: array
      items:
        allOf: [{$ref: "#/Origin"}]
        properties:
          id: {type: string}
          languages: {type: array, items: {type: string}}
          title: {type: string, description: "In English if it has that, or else the start of its text"}
          origins: {type: array, items: {$ref: "#/Origin"}}
          counterpart: {type: string, description: The id of another abstract that was found to translate this one}
Delivery:
  type: object
  properties:
    file: {type: string}
    collection: {type: string}
    time: {type: string, format: date-time}
    added: {type: integer}
    revised: {type: integer}
    unchanged: {type: integer}
    removed: {type: integer}
    skipped: {type: integer}
    rejected: {type: integer}
    glossary: {type: boolean, description: "The file was read into the glossary, and added counts its entries"}
Ingested:
  allOf: [{$ref: "#/Rejection"}]
  properties:
    added: {type: integer}
    revised: {type: integer}
    unchanged: {type: integer}
    removed: {type: integer}
    skipped: {type: integer, description: PubMed records in English only}
    preview: {$ref: "#/Preview"}
Preview:
  description: What a dry run found in a file, apart from the records that it would skip
  type: object
  properties:
    formats: {type: array, items: {type: string}}
    languages: {type: object, additionalProperties: {type: integer}, description: How many records have each}
    abstracts: {type: array, items: {$ref: "#/Abstract"}, description: The first ones}
Extension:
  type: object
  properties:
    thesaurus: {type: string}
    matched: {type: integer, description: Concepts that both have}
    added: {type: integer, description: Concepts that the other gains}
ResourceInfo:
  type: object
  properties:
    name: {type: string}
    kind: {$ref: "#/ResourceKind"}
    languages: {type: array, items: {type: string}, nullable: true}
    entries: {type: integer}
    digest: {type: string, description: Of the content}
    extends: {type: array, items: {$ref: "#/Extension"}, description: The thesauri to which it adds its terms}
    notes: {type: array, items: {type: string}, description: "What the file was read as, and what was left out or mended"}
    detailed: {type: boolean, description: "A thesaurus that was stored with its addresses, regional tags and definitions. Release 1.0.0 dropped them."}
Progress:
  type: object
  properties: {doing: {type: string}, done: {type: integer}, of: {type: integer}}
Status:
  type: object
  properties:
    documents: {type: integer}
    skipped: {type: integer, description: PubMed records in English only}
    bytes: {type: integer}
    collections: {type: object, additionalProperties: {type: integer}}
    languages: {type: array, items: {$ref: "#/LanguageSummary"}}
    pairs: {type: array, items: {$ref: "#/PairSummary"}}
    subwords: {type: array, items: {$ref: "#/SubwordGrowth"}}
    resources: {type: array, items: {$ref: "#/ResourceInfo"}}
    rejected: {type: array, items: {$ref: "#/Rejection"}}
    warned: {type: array, items: {$ref: "#/Rejection"}, description: The files that have only warnings}
    lately: {type: array, items: {$ref: "#/Delivery"}, description: "The last 200 files of abstracts or for the glossary that were read, the latest first"}
    last_week: {type: integer, description: Abstracts added or revised in seven days}
    open_proposals: {type: object, additionalProperties: {type: integer}, description: The length of each pair's default report}
    faults: {type: array, items: {type: string}, description: "What needs attention, such as a missing drop folder or a failed task"}
    paused: {type: string, description: Why nothing new is stored for now}
    estimated: {$ref: "#/Estimation"}
    estimating: {$ref: "#/Progress"}
    folders: {type: array, items: {type: string}}
    queue: {type: integer, description: Dropped files that are not read yet}
    version: {type: string}
    builtin_languages: {type: array, items: {type: string}, description: "Those of the built-in vocabulary, if that is in use"}
    temporary: {type: boolean, description: "The store is the sample's, and is deleted when the daemon stops"}
Estimation:
  description: The last re-estimation
  type: object
  properties:
    finished: {type: string, format: date-time}
    seconds: {type: number}
    changes: {type: integer, description: "Abstracts added, revised or removed since the last full one"}
  nullable: true
LanguageSummary:
  type: object
  properties:
    lang: {type: string}
    documents: {type: integer}
    tokens: {type: integer}
    lemmas: {type: integer}
    units: {type: integer, description: The lemmas that remain when compounds are split}
PairSummary:
  allOf: [{$ref: "#/Pair"}]
  properties:
    documents: {type: integer}
    counterparts: {type: integer, description: "Links between abstracts in one language each, at the last re-estimation"}
    sentences: {type: integer}
    weights: {type: array, items: {$ref: "#/Weight"}, nullable: true, description: Of the combined model}
    basis: {type: string, description: What they were fitted on}
SubwordGrowth:
  type: object
  properties:
    lang: {type: string}
    candidates: {type: integer, description: Cognates}
    validated: {type: integer}
    rounds: {type: array, items: {type: integer}, nullable: true, description: The entries that each round of bootstrapping added}
    induced: {type: integer, description: From aligned words}
    entries: {type: integer}
Verdict:
  type: object
  properties: {documents: {type: integer}, faults: {type: array, items: {type: string}, nullable: true}, repaired: {type: boolean},
    damaged: {type: boolean, description: "The user's own data is damaged, which no repair mends"}}
Link:
  type: object
  properties: {url: {type: string}, token: {type: string}}

# Words
Answer:
  allOf: [{$ref: "#/Pair"}]
  properties:
    query: {type: string}
    candidates: {type: array, items: {$ref: "#/Explained"}, nullable: true}
    hint: {type: string, description: Why there are none}
    repaired: {type: string, description: What a misspelled query was read as}
    long_form: {type: string, description: Through which an abbreviation was translated}
    occurrences: {type: integer, description: Of the query in aligned sentences}
    classes: {type: array, items: {type: string}, description: That the thesaurus model goes through}
Explained:
  allOf: [{$ref: "#/Candidate"}]
  properties:
    count: {type: number, description: How often it was aligned with the query}
    shares: {type: object, additionalProperties: {type: number}, description: "Of its score, by model"}
    evidence:
      type: array
      description: What each source adds to its score. Only the default model gives it.
      items:
        type: object
        properties:
          source: {type: string}
          score: {type: number}
          factors: {type: array, items: {$ref: "#/Weight"}, description: The score is in proportion to their product}
    context: {type: array, items: {type: string}, description: Neighbours that it shares with the query}
    examples: {type: array, items: {$ref: "#/Example"}}
Concordance:
  allOf: [{$ref: "#/Pair"}]
  properties:
    examples: {type: array, items: {$ref: "#/Example"}, description: The terms that were asked for are marked}
    next: {type: string, description: "Where the next page starts, if there is one"}
Annotated:
  type: object
  properties:
    query: {type: string}
    lang: {type: string}
    text: {type: string, description: "The query as it was read: without markup, and with single spaces"}
    mentions: {type: array, items: {$ref: "#/Mention"}}
Mention:
  type: object
  properties:
    span: {type: string}
    start: {type: integer, description: The Unicode code points of text before the span}
    end: {type: integer, description: The same up to its end}
    concept: {type: string}
    label: {type: string}
    thesaurus: {type: string}
    confidence: {type: number}
    translation: {type: string, description: "The span's English term, if the concept was found through that"}
    basis: {$ref: "#/Basis"}
Neighbour:
  type: object
  properties: {word: {type: string}, weight: {type: number}}
Analysis:
  type: object
  properties:
    form: {type: string}
    lemma: {type: string}
    pos: {type: string}
    parts: {type: array, items: {type: string}, nullable: true}
    units: {type: array, items: {type: string}, nullable: true, description: The words that it enters the models as}
    genitive: {type: boolean}
    sentence: {type: integer, description: Counted from 1}
    subwords: {$ref: "#/Indexed"}
Indexed:
  type: object
  properties:
    normalised: {type: string}
    segments: {type: array, items: {type: string}, nullable: true}
    valid: {type: boolean}
    identifiers: {type: array, items: {type: string}, nullable: true}
LexiconEvaluation:
  allOf: [{$ref: "#/Pair"}]
  properties:
    words: {type: integer}
    scores: {type: array, items: {$ref: "#/LexiconScore"}, description: Over source words}
    weights: {type: array, items: {$ref: "#/Weight"}}
    pairs: {type: integer}
    pair_scores: {type: array, items: {$ref: "#/LexiconScore"}, description: "Over pairs, as in the papers"}
PlacementEvaluation:
  type: object
  properties: {terms: {type: integer}, scores: {type: array, items: {$ref: "#/LexiconScore"}}}
LexiconScore:
  description: In percent, among the first p candidates
  type: object
  properties: {p: {type: integer}, precision: {type: number}, recall: {type: number}, f1: {type: number}, average_rank: {type: number}}

# Search
Group:
  type: object
  properties:
    source: {type: string}
    state: {type: string, enum: [translated, kept, untranslated]}
    repaired: {type: string, description: What a misspelled source was read as}
    long_form: {type: string, description: Through which an abbreviation was translated}
    translations: {type: array, items: {$ref: "#/Candidate"}}
    quoted: {type: boolean, description: A translation's words must stand together}
    truncated: {type: boolean, description: "It was typed with a closing *"}
    left_out: {type: string, enum: [negated, minor], description: Why it is not required}
    role: {type: string, enum: [condition, intervention, comparator, outcome, population, setting, design, other],
      description: Its part in a question. A Boolean query has none.}
    publication_types: {type: array, items: {type: string}, description: Of MeSH. A search does not fill them.}
    headings: {type: array, items: {type: string}, description: Of MeSH. A search does not fill them.}
    supplementary: {type: array, items: {type: string}, description: MeSH's supplementary concepts. A search does not fill them.}
    terms: {type: array, items: {$ref: "#/SearchTerm"}, description: Its block as it is written for the engine}
    text_words: {type: array, items: {$ref: "#/TextWord"}, description: What PubMed is asked for. A search does not fill them.}
TextWord:
  type: object
  properties:
    text: {type: string}
    in_mesh: {type: boolean, description: MeSH has it as a term}
    truncated: {type: boolean, description: The word may go on}
    gap: {type: integer, description: How many other words may stand among those of a phrase}
Node:
  description: An operator with its operands, or else one group. `not` is its first operand without the others, and `ranked` is words side by side.
  type: object
  properties:
    operator: {type: string, enum: [and, or, not, ranked]}
    operands: {type: array, items: {$ref: "#/Node"}}
    group: {type: integer, description: "Without an operator: its place among the groups"}
Translation:
  allOf: [{$ref: "#/Pair"}]
  properties:
    query: {type: string}
    groups: {type: array, items: {$ref: "#/Group"}}
    hint: {type: string, description: Why there is no answer}
    tree: {$ref: "#/Node"}
Translated:
  allOf: [{$ref: "#/Translation"}]
  properties:
    written: {type: string, description: In the engine's syntax}
    lines: {type: array, items: {$ref: "#/WrittenLine"}, description: With blocks}
    record: {type: string, description: "With with_record, in plain text"}
    unused_changes: {type: array, items: {type: string}, description: The sources of changes that fit no group}
    warnings: {type: array, items: {$ref: "#/Warning"}}
    added: {type: array, items: {$ref: "#/AddedTranslation"}, description: In the further target languages}
WrittenStrategy:
  type: object
  properties:
    engine: {type: string, enum: [pubmed, ovid, bvs]}
    lines: {type: array, items: {$ref: "#/WrittenLine"}}
    warnings: {type: array, items: {$ref: "#/Warning"}}
    text: {type: string, description: "The numbered lines, each with its marks below it"}
    added: {type: array, items: {$ref: "#/AddedTranslation"}}
AddedTranslation:
  description: A word or a phrase that was added to a strategy, in one or more forms
  type: object
  properties:
    source: {type: string, description: The term that it translates}
    text: {type: string}
    lang: {type: string}
    confidence: {type: number}
    basis: {type: string, description: As in Candidate}
WrittenLine:
  type: object
  properties:
    number: {type: integer}
    query: {type: string}
    source: {type: string, description: "The line as it was typed, or the concept of a question"}
    marks: {type: array, items: {type: string}, description: Why it must be checked}
Warning:
  type: object
  properties:
    lines: {type: array, items: {type: integer}, description: None if it is about the whole strategy}
    message: {type: string}
Results:
  allOf: [{$ref: "#/Translation"}]
  properties: {topic: {type: string}, hits: {type: array, items: {$ref: "#/Hit"}}}
Hit:
  type: object
  properties: {id: {type: string}, score: {type: number}, title: {$ref: "#/Marked"}, snippet: {$ref: "#/Marked"}}
SearchScore:
  type: object
  properties:
    topics: {type: integer}
    map: {type: number}
    break_even: {type: number}
    eleven_point: {type: number}
    top_two: {type: number, description: The first two of the eleven points}
    p5: {type: number}
    p20: {type: number}
    ndcg: {type: number}
    coverage: {type: number, description: The share of query words that could be translated}

# Enrichment
Placement:
  type: object
  properties: {concept: {type: string}, thesaurus: {type: string}, label: {type: string}, score: {type: number}}
Placed:
  type: object
  properties: {query: {type: string}, lang: {type: string}, parents: {type: array, items: {$ref: "#/Placement"}}, hint: {type: string}}
Addition:
  type: object
  properties:
    id: {type: string, description: The same from report to report}
    kind: {type: string, enum: [translation, synonym, concept]}
    concept: {type: string, description: "For a new concept, its parent"}
    thesaurus: {type: string}
    lang: {type: string}
    term: {type: string}
    other_lang: {type: string}
    translation: {type: string}
Proposal:
  allOf: [{$ref: "#/Addition"}]
  properties:
    score: {type: number, description: "Orders the list, from 0 to 1: the default list by use, then the rest by confidence and use"}
    confidence: {type: number, description: The probability that a terminologist would accept it}
    frequency: {type: integer}
    path: {type: array, items: {type: string}, description: From a root down to the concept}
    parents: {type: array, items: {$ref: "#/Placement"}, description: Of a new concept}
    parent_confidence: {type: number, description: "The probability that a new concept's `concept` is its right parent"}
    duplicates: {type: array, items: {$ref: "#/Placement"}, description: "The concepts that a new one may repeat, likeliest first"}
    examples: {type: array, items: {$ref: "#/Example"}}
    first_seen: {type: string, format: date-time}
    new: {type: boolean}
    state: {type: string, description: "Names this form of the proposal, for a Review"}
Report:
  allOf: [{$ref: "#/Pair"}]
  properties:
    made: {type: string, format: date-time}
    since: {type: string, format: date-time}
    brief: {$ref: "#/Brief"}
    proposals: {type: array, items: {$ref: "#/Proposal"}}
Brief:
  description: What has happened since `since`. Only a whole report that is asked for with `since` has it, and a periodic one.
  type: object
  properties:
    first: {type: boolean, description: "There was no earlier report, so all counts as new"}
    abstracts: {type: integer, description: "New or revised, in any language"}
    languages: {type: object, additionalProperties: {type: integer}}
    sources:
      type: array
      items:
        type: object
        properties:
          collection: {type: string}
          abstracts: {type: integer}
          languages: {type: object, additionalProperties: {type: integer}}
    dated_from: {type: string, format: date-time, description: "Set if the brief reaches back before it: what release 1.0.0 stored has no date, and counts as earlier"}
    proposals: {type: object, additionalProperties: {type: integer}, description: "The new ones that are still open, by kind"}
    accepted: {type: integer}
    rejected: {type: integer}
    reviewers: {type: object, additionalProperties: {type: integer}, description: Decisions by the names that were given}
    searches: {type: array, items: {$ref: "#/NewHits"}, description: The saved searches}
    rising:
      type: array
      items:
        type: object
        properties:
          term: {type: string}
          lang: {type: string}
          concept: {type: string, description: If a thesaurus has it}
          thesaurus: {type: string}
          new: {$ref: "#/Share"}
          earlier: {$ref: "#/Share"}
          log_likelihood: {type: number}
Share:
  description: How many of the abstracts that were read name a term
  type: object
  properties: {abstracts: {type: integer}, of: {type: integer}}
ProposalPage:
  allOf: [{$ref: "#/Report"}]
  properties:
    next: {type: string, description: "Where the next page starts, if there is one"}
    counts: {$ref: "#/ProposalCounts"}
ProposalCounts:
  description: Of all pages together
  type: object
  properties:
    open: {type: integer, description: Whatever the filter}
    total: {type: integer, description: Those that pass the filter}
    kinds: {type: object, additionalProperties: {type: integer}, description: What the filter would let pass with each kind}
    new_kinds: {type: object, additionalProperties: {type: integer}, description: The new ones among those}
    branches:
      description: What the filter would let pass with each thesaurus, and with each branch of its top two levels
      type: array
      items: {type: object, properties: {branch: {type: array, items: {type: string}}, count: {type: integer}}}
FoundConcept:
  type: object
  properties:
    id: {type: string}
    terms: {type: object, additionalProperties: {type: array, items: {type: string}}, description: "By language, the preferred one first"}
    definitions: {type: object, additionalProperties: {type: string}, description: By language}
    thesaurus: {type: string}
    label: {type: string}
    matched: {type: string, description: "The name, or the id, by which it was found"}
    exact: {type: boolean, description: The text is the whole of that}
    path: {type: array, items: {type: string}, description: From a root down to it}
Decision:
  description: The addition as corrected, and as it was proposed unless a reviewer added it
  allOf: [{$ref: "#/Addition"}]
  properties:
    action: {type: string, enum: [accept, reject, undo]}
    state: {type: string, description: "Names this decision, for a Review. Of an undo, the state that it leaves."}
    proposed: {$ref: "#/Addition"}
    made: {type: string, format: date-time}
    by: {type: string}
    note: {type: string}
    preferred: {type: string, format: date-time, description: "When it was chosen as the preferred term. `GET /v1/reviews` has it only while that choice holds."}
    spot_check: {type: string, description: The spot check with whose rest it was accepted}
    path: {type: string, description: "Where its concept stood when it was decided, as in `Anatomy > Kidney`. Release 1.0.0 kept none."}
    status:
      type: string
      enum: [pending, partly-taken-over, taken-over, lost]
      description: >-
        Only of an acceptance that `GET /v1/reviews` lists. The thesaurus lacks it; has it but for one of its
        terms; has it; or lacks the concept that it belongs to or under.
HistoryEntry:
  description: One step. An undo has the terms of the decision that it took back, and its own time, name and note.
  allOf: [{$ref: "#/Decision"}]
  properties:
    replaced: {$ref: "#/Decision"}
    restored: {$ref: "#/Decision"}
    unchanged: {type: boolean, description: "The review agreed with this decision, so nothing was stored"}
Conflict:
  description: A review that needs its maker's attention. In seen and now, an open proposal has no action.
  type: object
  properties:
    id: {type: string}
    place: {type: string, description: The row of a sheet}
    reason:
      type: string
      enum: [decided, changed, ambiguous, unknown, deletes, orphans]
      description: |
        overrule settles the first four, and confirm the last two.
        - decided: somebody has decided on the proposal, or undone the decision, since the reviewer saw it.
        - changed: its term, translation or parent is proposed differently now. overrule stores the form that was seen.
        - ambiguous: the review names no state, and reports have shown several. overrule takes the latest.
        - unknown: the proposal never had the state that the review names.
        - deletes: the undo would delete a term that was added by hand.
        - orphans: accepted terms would be left without their concept.
    message: {type: string}
    seen: {$ref: "#/Decision"}
    now: {$ref: "#/Decision"}
    yours: {$ref: "#/Decision"}
    orphans: {type: array, items: {$ref: "#/Decision"}}
