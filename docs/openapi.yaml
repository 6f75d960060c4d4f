openapi: 3.0.3
info:
  title: bilex
  version: "1"
  description: |
    The HTTP interface of bilexd. It is served on the socket bilexd.sock in the data folder, which needs no
    token, and with --listen on TCP. Within /v1, routes and fields are added but never changed or removed.

    The limits on requests are in formats.md. A daemon that is busy, starting or rebuilding its models answers 503.
    A failure after an answer has begun is reported in the trailer Bilex-Error.
    A browser cannot read trailers, so for a request with an Origin header the connection is cut instead.
    A client that closes its connection cancels its request.
  license: {name: MIT}
servers:
  - url: http://127.0.0.1:8080
security:
  - token: []

paths:
  /v1/status:
    get:
      operationId: status
      summary: What the store holds, and what the daemon is doing
      responses:
        "200": {description: The status, content: {application/json: {schema: {$ref: "openapi-schemas.yaml#/Status"}}}}
        default: {$ref: "#/components/responses/Error"}
  /v1/abstracts:
    get:
      operationId: show
      summary: One stored abstract
      parameters:
        - {name: id, in: query, required: true, schema: {type: string}, example: sample-46}
      responses:
        "200": {description: The abstract, content: {application/json: {schema: {$ref: "openapi-schemas.yaml#/Shown"}}}}
        default: {$ref: "#/components/responses/Error"}
    post:
      operationId: ingest
      summary: Store the abstracts of a file, and answer once they can be asked about
      parameters:
        - {name: name, in: query, description: "For messages, and for the id and language of a plain text. The server opens nothing by it.", schema: {type: string, default: "-"}}
        - {name: collection, in: query, schema: {type: string, default: default}, example: journals}
        - {name: lang, in: query, description: "The language of text that names none, and in which none is detected", schema: {type: string}}
        - {name: encoding, in: query, description: "The file's code page, where it is not detected", schema: {type: string}}
        - $ref: "#/components/parameters/DryRun"
        - {name: show, in: query, description: How many abstracts a dry run returns, schema: {type: integer, minimum: 0, default: 3}}
      requestBody:
        required: true
        content:
          application/octet-stream:
            schema: {type: string, format: binary}
            example: '{"id": "a1", "text": {"de": "Die Milz war groß.", "en": "The spleen was large."}}'
      responses:
        "200": {description: What became of its records, content: {application/json: {schema: {$ref: "openapi-schemas.yaml#/Ingested"}}}}
        default: {$ref: "#/components/responses/Error"}
  /v1/versions:
    get:
      operationId: versions
      summary: Every version of one abstract, with its origins, and which are in force
      parameters:
        - {name: id, in: query, required: true, schema: {type: string}, example: sample-46}
      responses:
        "200": {description: The versions, content: {application/json: {schema: {$ref: "openapi-schemas.yaml#/History"}}}}
        default: {$ref: "#/components/responses/Error"}
  /v1/remove:
    post:
      operationId: remove
      summary: Take abstracts out
      requestBody: {required: true, content: {application/json: {schema: {$ref: "openapi-schemas.yaml#/IDs"}, example: {ids: [sample-60, unknown]}}}}
      responses:
        "200": {description: The ids that there was no abstract for, content: {application/json: {schema: {$ref: "openapi-schemas.yaml#/IDs"}}}}
        default: {$ref: "#/components/responses/Error"}
  /v1/remove/selected:
    post:
      operationId: removeSelected
      summary: Take out the abstracts that came only in the selected ways
      requestBody: {required: true, content: {application/json: {schema: {$ref: "openapi-schemas.yaml#/RemoveSelected"}, example: {collection: sample, dry_run: true}}}}
      responses:
        "200": {description: "How many went, and how many stay", content: {application/json: {schema: {$ref: "openapi-schemas.yaml#/Removal"}}}}
        default: {$ref: "#/components/responses/Error"}
  /v1/list:
    post:
      operationId: list
      summary: Abstracts by where and when they came, the newest first
      requestBody: {required: true, content: {application/json: {schema: {$ref: "openapi-schemas.yaml#/List"}, example: {since: 7d, top: 2}}}}
      responses:
        "200": {description: A page of them, content: {application/json: {schema: {$ref: "openapi-schemas.yaml#/Listing"}}}}
        default: {$ref: "#/components/responses/Error"}
  /v1/resources:
    get:
      operationId: resources
      summary: The imported resources
      responses:
        "200": {description: The list, content: {application/json: {schema: {type: array, items: {$ref: "openapi-schemas.yaml#/ResourceInfo"}}}}}
        default: {$ref: "#/components/responses/Error"}
    put:
      operationId: import
      summary: Add a resource, or replace the one of that name
      parameters:
        - {name: name, in: query, required: true, schema: {type: string}, example: words}
        - {name: kind, in: query, required: true, schema: {$ref: "openapi-schemas.yaml#/ResourceKind"}, example: dictionary}
        - {name: file, in: query, description: "The file's own name, which may tell a dictionary's languages", schema: {type: string}}
        - {name: lang, in: query, description: The language of terms that name none, schema: {type: string}}
        - {name: encoding, in: query, description: "The file's code page, where it is not detected", schema: {type: string}}
        - name: languages
          in: query
          description: The languages to keep. For a dictionary that names none, its sides in their order.
          schema: {type: array, items: {type: string}}
        - {name: source, in: query, description: The vocabularies to keep of UMLS, schema: {type: array, items: {type: string}}}
        - {name: separate, in: query, description: "The thesaurus joins no other, whatever ids they share", schema: {type: boolean}}
        - $ref: "#/components/parameters/DryRun"
      requestBody:
        description: One file, or several as a zip or tar archive
        required: true
        content:
          application/octet-stream: {schema: {type: string, format: binary}, example: "de\ten\nMilz\tspleen\n"}
      responses:
        "200": {$ref: "#/components/responses/Resource"}
        default: {$ref: "#/components/responses/Error"}
    delete:
      operationId: removeResource
      summary: Remove a resource
      parameters:
        - {name: name, in: query, required: true, schema: {type: string}, example: sample-dictionary}
      responses:
        "200": {description: It is gone, content: {application/json: {schema: {type: object}}}}
        default: {$ref: "#/components/responses/Error"}
  /v1/resources/judged:
    put:
      operationId: importJudged
      summary: Add a reference lexicon that is derived from judged topics
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: "openapi-schemas.yaml#/ImportJudged"}
            example:
              name: judged
              from: de
              topics: &topics {name: topics, content: NwlTY2h3YW5nZXJzY2hhZnQK}
              judgements: &judgements {name: qrels, content: NyAwIHNhbXBsZS00NiAxCjcgMCBzYW1wbGUtNDcgMQo=}
      responses:
        "200": {$ref: "#/components/responses/Resource"}
        default: {$ref: "#/components/responses/Error"}
  /v1/reestimate:
    post:
      operationId: reestimate
      summary: Learn every model afresh, or the one that model names
      requestBody: {content: {application/json: {schema: {$ref: "openapi-schemas.yaml#/Options"}, example: {model: context}}}}
      responses:
        "200":
          description: A line for each stage as it begins. The answer ends when the new models are in use.
          content: {application/x-ndjson: {schema: {$ref: "openapi-schemas.yaml#/Progress"}}}
        default: {$ref: "#/components/responses/Error"}
  /v1/candidates:
    post:
      operationId: candidates
      summary: Ranked translations of words or terms
      requestBody: {$ref: "#/components/requestBodies/Question"}
      responses:
        "200": {description: An answer for each query, content: {application/json: {schema: {type: array, items: {$ref: "openapi-schemas.yaml#/Answer"}}}}}
        default: {$ref: "#/components/responses/Error"}
  /v1/examples:
    post:
      operationId: examples
      summary: A page of the aligned sentences that hold a term, or a pair of terms
      requestBody:
        required: true
        content: {application/json: {schema: {$ref: "openapi-schemas.yaml#/ConcordanceQuery"}, example: {source: Leber, target: liver, top: 2}}}
      responses:
        "200": {description: The page, content: {application/json: {schema: {$ref: "openapi-schemas.yaml#/Concordance"}}}}
        default: {$ref: "#/components/responses/Error"}
  /v1/concepts:
    post:
      operationId: concepts
      summary: The thesaurus concepts that each text names. Of the options, only from counts.
      requestBody: {$ref: "#/components/requestBodies/Question"}
      responses:
        "200": {description: An answer for each text, content: {application/json: {schema: {type: array, items: {$ref: "openapi-schemas.yaml#/Annotated"}}}}}
        default: {$ref: "#/components/responses/Error"}
  /v1/context:
    post:
      operationId: context
      summary: The context vector of one word in the language from
      requestBody: {$ref: "#/components/requestBodies/Question"}
      responses:
        "200": {description: Its dimensions, content: {application/json: {schema: {type: array, items: {$ref: "openapi-schemas.yaml#/Neighbour"}}}}}
        default: {$ref: "#/components/responses/Error"}
  /v1/analyze:
    post:
      operationId: analyze
      summary: How texts in the language from are read
      requestBody: {$ref: "#/components/requestBodies/Question"}
      responses:
        "200": {description: Each token, content: {application/json: {schema: {type: array, items: {$ref: "openapi-schemas.yaml#/Analysis"}}}}}
        default: {$ref: "#/components/responses/Error"}
  /v1/place:
    post:
      operationId: place
      summary: The concepts that terms in the language from belong under
      requestBody: {$ref: "#/components/requestBodies/Question"}
      responses:
        "200": {description: An answer for each query, content: {application/json: {schema: {type: array, items: {$ref: "openapi-schemas.yaml#/Placed"}}}}}
        default: {$ref: "#/components/responses/Error"}
  /v1/translate:
    post:
      operationId: translate
      summary: A query as weighted translations, and in another engine's syntax
      requestBody:
        required: true
        content: {application/json: {schema: {$ref: "openapi-schemas.yaml#/Translate"}, example: {query: Schmerzen im Knie, engine: pubmed}}}
      responses:
        "200": {description: The translation, content: {application/json: {schema: {$ref: "openapi-schemas.yaml#/Translated"}}}}
        default: {$ref: "#/components/responses/Error"}
  /v1/strategy:
    post:
      operationId: translateStrategy
      summary: A PubMed or Ovid search with translations added, in a database's syntax
      description: A strategy that cannot be read gets status 422, with its line and the cause.
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: "openapi-schemas.yaml#/TranslateStrategy"}
            example: {strategy: "exp Liver/\nliver.ti,ab.\n1 or 2", from: en, to: de, engine: pubmed}
      responses:
        "200":
          description: The strategy
          content: {application/json: {schema: {$ref: "openapi-schemas.yaml#/WrittenStrategy"}}}
        default: {$ref: "#/components/responses/Error"}
  /v1/search:
    post:
      operationId: search
      summary: The best abstracts for a query, or for each topic
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: "openapi-schemas.yaml#/Search"}
            example: {query: Schmerzen im Knie, top: 3, edits: {Knie: [{candidate: knee, score: 0.7}, {candidate: hip, score: 0.3}]}}
      responses:
        "200": {description: Results for each query, content: {application/json: {schema: {type: array, items: {$ref: "openapi-schemas.yaml#/Results"}}}}}
        default: {$ref: "#/components/responses/Error"}
  /v1/search/engine:
    post:
      operationId: engineQueries
      summary: A search, written for an engine that has the abstracts. The client sends it there.
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: "openapi-schemas.yaml#/EngineSearch"}
            example: {query: Schmerzen im Knie, engine: solr}
      responses:
        "200":
          description: A query for each topic
          content: {application/json: {schema: {type: array, items: {$ref: "openapi-schemas.yaml#/EngineQuery"}}}}
        default: {$ref: "#/components/responses/Error"}
  /v1/searches:
    get:
      operationId: savedSearches
      summary: The saved searches, by name
      responses:
        "200":
          description: The searches
          content: {application/json: {schema: {type: array, items: {$ref: "openapi-schemas.yaml#/SavedSearch"}}}}
        default: {$ref: "#/components/responses/Error"}
    post:
      operationId: saveSearch
      summary: Save a search under a name that is not taken
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: "openapi-schemas.yaml#/SavedSearch"}
            example: {name: knee, query: Schmerzen im Knie}
      responses:
        "200":
          description: The search as it was saved, with its hits among all stored abstracts
          content: {application/json: {schema: {$ref: "openapi-schemas.yaml#/NewHits"}}}
        default: {$ref: "#/components/responses/Error"}
  /v1/searches/new:
    post:
      operationId: newHits
      summary: What saved searches find among the abstracts that arrived lately
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: "openapi-schemas.yaml#/NewHitsRequest"}
            example: {since: 7d}
      responses:
        "200":
          description: The hits of each search
          content: {application/json: {schema: {type: array, items: {$ref: "openapi-schemas.yaml#/NewHits"}}}}
        default: {$ref: "#/components/responses/Error"}
  /v1/searches/remove:
    post:
      operationId: removeSearch
      summary: Remove a saved search
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: "openapi-schemas.yaml#/SearchName"}
            example: {name: knee}
      responses:
        "200":
          description: It is removed
          content: {application/json: {schema: {type: object}}}
        default: {$ref: "#/components/responses/Error"}
  /v1/report:
    post:
      operationId: report
      summary: The open proposals as one file. The time that this takes grows with their number, except as text.
      requestBody: {content: {application/json: {schema: {$ref: "openapi-schemas.yaml#/ReportRequest"}, example: {format: json, since: 7d}}}}
      responses:
        "200":
          description: The report, in the format that was asked for
          content:
            application/json: {schema: {$ref: "openapi-schemas.yaml#/Report"}}
            application/octet-stream: {schema: {type: string, format: binary}}
        default: {$ref: "#/components/responses/Error"}
  /v1/proposals:
    post:
      operationId: proposals
      summary: A page of the open proposals that pass a filter. The new ones come first, then the best.
      requestBody:
        content: {application/json: {schema: {$ref: "openapi-schemas.yaml#/ProposalQuery"}, example: {kind: translation, min_confidence: 0.5, top: 2, count: true}}}
      responses:
        "200": {description: The page, content: {application/json: {schema: {$ref: "openapi-schemas.yaml#/ProposalPage"}}}}
        default: {$ref: "#/components/responses/Error"}
  /v1/reviews:
    get:
      operationId: decisions
      summary: The decisions so far
      responses:
        "200": {$ref: "#/components/responses/Decisions"}
        default: {$ref: "#/components/responses/Error"}
    post:
      operationId: review
      summary: Decide on proposals, undo that, or add terms. All of it is stored, or none. A 409 lists the conflicts.
      requestBody:
        required: true
        content:
          application/json: {schema: {type: array, items: {$ref: "openapi-schemas.yaml#/Review"}}, example: [{id: "617eed3f06a6", action: accept}]}
      responses:
        "200": {$ref: "#/components/responses/Steps"}
        default: {$ref: "#/components/responses/Error"}
  /v1/reviews/history:
    get:
      operationId: reviewHistory
      summary: Who decided what on a proposal or an added term, oldest first
      parameters:
        - {name: id, in: query, required: true, schema: {type: string}, example: "617eed3f06a6"}
      responses:
        "200": {$ref: "#/components/responses/Steps"}
        default: {$ref: "#/components/responses/Error"}
  /v1/reviews/sheet:
    post:
      operationId: reviewSheet
      summary: Carry out the decisions in an edited CSV or XLSX report. A 422 lists every faulty row, a line each.
      parameters:
        - {name: by, in: query, schema: {type: string}, description: "Who decided, for the rows that do not say"}
        - {name: force, in: query, schema: {type: boolean}, description: Store stale rows too}
        - name: skip_conflicts
          in: query
          schema: {type: boolean}
          description: Store only the rows that are not stale. The header Bilex-Warning counts the others.
        - {name: confirm, in: query, schema: {type: boolean}, description: As in a Review}
      requestBody:
        required: true
        content:
          application/octet-stream: {schema: {type: string, format: binary}, example: "id,decision,term,concept\n617eed3f06a6,accept,Niere,A2\n"}
      responses:
        "200": {$ref: "#/components/responses/Steps"}
        default: {$ref: "#/components/responses/Error"}
  /v1/reviews/concepts:
    post:
      operationId: findConcepts
      summary: Search the thesauri, with what has been accepted, by id and by names in any language
      requestBody:
        required: true
        content: {application/json: {schema: {$ref: "openapi-schemas.yaml#/ConceptQuery"}, example: {text: Leber}}}
      responses:
        "200": {description: The closest first, content: {application/json: {schema: {type: array, items: {$ref: "openapi-schemas.yaml#/FoundConcept"}}}}}
        default: {$ref: "#/components/responses/Error"}
  /v1/reviews/coverage:
    post:
      operationId: coverage
      summary: How many concepts of each branch have a term in a language, with what has been accepted
      requestBody:
        content: {application/json: {schema: {$ref: "openapi-schemas.yaml#/CoverageQuery"}, example: {lang: de, concept: Anatomy}}}
      responses:
        "200":
          description: A row for the concept, or for each whole thesaurus. The branches right under it follow, the largest first.
          content: {application/json: {schema: {type: array, items: {$ref: "openapi-schemas.yaml#/Coverage"}}}}
        default: {$ref: "#/components/responses/Error"}
  /v1/reviews/sample:
    post:
      operationId: spotCheck
      summary: List all the open proposals that pass a filter, and draw a sample of 20. The same list gives the same sample.
      requestBody:
        content: {application/json: {schema: {$ref: "openapi-schemas.yaml#/SpotCheckQuery"}, example: {all: true, min_confidence: 0.1}}}
      responses:
        "200": {description: The spot check, content: {application/json: {schema: {$ref: "openapi-schemas.yaml#/SpotCheck"}}}}
        default: {$ref: "#/components/responses/Error"}
  /v1/reviews/rest:
    post:
      operationId: acceptRest
      summary: Accept the rest of a spot check, once each of its sample is decided and at most most_wrong are rejected or corrected
      description: To take it back, post an undo for each entry of `accepted` to /v1/reviews, in one call.
      requestBody:
        required: true
        content: {application/json: {schema: {$ref: "openapi-schemas.yaml#/AcceptRest"}, example: {spot_check: sc0123456789, by: reviewer-a}}}
      responses:
        "200": {description: What was accepted, content: {application/json: {schema: {$ref: "openapi-schemas.yaml#/AcceptedRest"}}}}
        default: {$ref: "#/components/responses/Error"}
  /v1/glossary:
    get:
      operationId: glossary
      summary: The user's own pairs. If languages are given, those that have them, turned that way round.
      parameters:
        - $ref: "#/components/parameters/From"
        - $ref: "#/components/parameters/To"
        - {name: term, in: query, description: "Only the entries for this term, in any inflection, with it as their source", schema: {type: string}}
      responses:
        "200": {$ref: "#/components/responses/Glossary"}
        default: {$ref: "#/components/responses/Error"}
    post:
      operationId: changeGlossary
      summary: Add, block or remove pairs, in force at once. All of it is stored, or none. A 409 lists the conflicts.
      requestBody:
        required: true
        content:
          application/json:
            schema: {type: array, items: {$ref: "openapi-schemas.yaml#/GlossaryEntry"}}
            example: [{from: de, to: en, source: Zuckerkrankheit, target: diabetes, action: add}]
      responses:
        "200": {$ref: "#/components/responses/Glossary"}
        default: {$ref: "#/components/responses/Error"}
  /v1/glossary/file:
    post:
      operationId: importGlossary
      summary: Add the entries of a file. from and to are for those that name no languages.
      parameters:
        - $ref: "#/components/parameters/From"
        - $ref: "#/components/parameters/To"
        - $ref: "#/components/parameters/DryRun"
        - {name: encoding, in: query, description: "The file's code page, where it is not detected", schema: {type: string}}
        - {name: name, in: query, description: "The file's name, for the status", schema: {type: string}}
      requestBody:
        required: true
        content:
          application/octet-stream: {schema: {type: string, format: binary}, example: "source,target,action\nUlkus,noir,block\n"}
      responses:
        "200": {$ref: "#/components/responses/Glossary"}
        default: {$ref: "#/components/responses/Error"}
  /v1/export:
    post:
      operationId: export
      summary: What has been learned, as a file
      requestBody: {required: true, content: {application/json: {schema: {$ref: "openapi-schemas.yaml#/Export"}, example: {what: terms, format: tsv}}}}
      responses:
        "200":
          description: The file
          headers:
            Bilex-Warning: {schema: {type: string}, description: "Once for each thing that a thesaurus or its changes lack: lost decisions, or what release 1.0.0 did not keep"}
          content: {application/octet-stream: {schema: {type: string, format: binary}}}
        default: {$ref: "#/components/responses/Error"}
  /v1/eval/lexicon:
    post:
      operationId: evalLexicon
      summary: A model's scores against a reference lexicon
      requestBody:
        required: true
        content:
          application/json: {schema: {$ref: "openapi-schemas.yaml#/Evaluation"}, example: {model: parallel, reference: ZGUJZW4KTGViZXIJbGl2ZXIK}}
      responses:
        "200": {description: The scores, content: {application/json: {schema: {$ref: "openapi-schemas.yaml#/LexiconEvaluation"}}}}
        default: {$ref: "#/components/responses/Error"}
  /v1/eval/placement:
    post:
      operationId: evalPlacement
      summary: How well the parents of a reference's terms are found
      requestBody:
        required: true
        content:
          application/json: {schema: {$ref: "openapi-schemas.yaml#/Evaluation"}, example: {from: en, reference: dGVybQlwYXJlbnRzCmtuZWUgam9pbnQJQTcyCg==}}
      responses:
        "200": {description: The scores, content: {application/json: {schema: {$ref: "openapi-schemas.yaml#/PlacementEvaluation"}}}}
        default: {$ref: "#/components/responses/Error"}
  /v1/eval/search:
    post:
      operationId: evalSearch
      summary: The scores of a search of judged topics
      requestBody:
        required: true
        content: {application/json: {schema: {$ref: "openapi-schemas.yaml#/Search"}, example: {topics: *topics, judgements: *judgements}}}
      responses:
        "200": {description: The scores, content: {application/json: {schema: {$ref: "openapi-schemas.yaml#/SearchScore"}}}}
        default: {$ref: "#/components/responses/Error"}
  /v1/verify:
    post:
      operationId: verify
      summary: Count every abstract again, and compare that with the store
      requestBody: {content: {application/json: {schema: {$ref: "openapi-schemas.yaml#/Verify"}, example: {repair: false}}}}
      responses:
        "200": {description: The verdict, content: {application/json: {schema: {$ref: "openapi-schemas.yaml#/Verdict"}}}}
        default: {$ref: "#/components/responses/Error"}
  /v1/backup:
    post:
      operationId: backup
      summary: Copy the store and the settings to a new folder. On the socket only.
      security: []
      requestBody: {required: true, content: {application/json: {schema: {$ref: "openapi-schemas.yaml#/Backup"}, example: {folder: /var/backups/bilex/monday}}}}
      responses:
        "200": {description: The copy is whole, content: {application/json: {schema: {$ref: "openapi-schemas.yaml#/Backup"}}}}
        default: {$ref: "#/components/responses/Error"}
  /v1/backup/verify:
    post:
      operationId: verifyBackup
      summary: Read every checksum of a backup. On the socket only.
      security: []
      requestBody: {required: true, content: {application/json: {schema: {$ref: "openapi-schemas.yaml#/Backup"}, example: {folder: /var/backups/bilex/monday}}}}
      responses:
        "200": {description: What is damaged, content: {application/json: {schema: {$ref: "openapi-schemas.yaml#/Verdict"}}}}
        default: {$ref: "#/components/responses/Error"}
  /v1/link:
    get:
      operationId: link
      summary: The link that signs a browser in. On the socket only.
      security: []
      responses:
        "200": {description: The link, content: {application/json: {schema: {$ref: "openapi-schemas.yaml#/Link"}}}}
        default: {$ref: "#/components/responses/Error"}
  /metrics:
    get:
      operationId: metrics
      summary: Metrics for Prometheus
      responses:
        "200": {$ref: "#/components/responses/Text"}
        default: {$ref: "#/components/responses/Error"}
  /healthz:
    get:
      operationId: health
      summary: Whether the daemon runs
      security: []
      responses:
        "200": {$ref: "#/components/responses/Text"}
  /readyz:
    get:
      operationId: readiness
      summary: Whether its store is open
      responses:
        "200": {$ref: "#/components/responses/Text"}
        default: {$ref: "#/components/responses/Error"}

components:
  securitySchemes:
    token: {type: http, scheme: bearer, description: The content of the file named token in the data folder.}
  parameters:
    DryRun: {name: dry_run, in: query, description: "Answer as usual, but store nothing", schema: {type: boolean}}
    From: {name: from, in: query, description: The language of the sources, schema: {type: string}, example: de}
    To: {name: to, in: query, description: The language of the targets, schema: {type: string}, example: en}
  requestBodies:
    Question:
      required: true
      content: {application/json: {schema: {$ref: "openapi-schemas.yaml#/Question"}, example: {from: de, queries: [Gastrektomie], top: 3, explain: true}}}
  responses:
    Text: {description: Plain text, content: {text/plain: {schema: {type: string}}}}
    Resource: {description: The resource as stored, content: {application/json: {schema: {$ref: "openapi-schemas.yaml#/ResourceInfo"}}}}
    Decisions: {description: The decisions, content: {application/json: {schema: {type: array, items: {$ref: "openapi-schemas.yaml#/Decision"}}}}}
    Steps:
      description: What each review did
      content: {application/json: {schema: {type: array, items: {$ref: "openapi-schemas.yaml#/HistoryEntry"}}}}
    Glossary: {description: "The entries, with their languages", content: {application/json: {schema: {type: array, items: {$ref: "openapi-schemas.yaml#/GlossaryEntry"}}}}}
    Error:
      description: |
        400 a wrong call; 401 no token; 403 another site or host name, or a route of the socket; 404 the store lacks
        what is needed; 408 the client stalled; 409 the folder exists, or a review has a conflict; 413 too large;
        422 a file that cannot be read; 500 a failure; 503 starting or stopping; 507 the disk is low.
      content: {application/json: {schema: {$ref: "openapi-schemas.yaml#/Error"}}}
