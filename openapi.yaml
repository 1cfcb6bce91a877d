openapi: 3.1.0
info:
  title: pairpick
  description: Finds winners, bins or a ranking from pairwise judges who are sometimes wrong, and says how sure it is. Create a job, let judges lease and answer comparisons, and read the result.
  version: 0.1.0
servers:
- url: .
  description: The server that this document came from
paths:
  /v1/plans:
    post:
      tags:
      - jobs
      summary: Quote a plan
      description: What a job would cost and promise, and what the other strategies would. Nothing is stored.
      operationId: quote_plan
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/PlanRequest'
        required: true
      responses:
        '200':
          description: The quote
          headers:
            X-Request-Id:
              schema:
                type: string
              description: Names this request in the server's log
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Plan'
        '400':
          $ref: '#/components/responses/Malformed'
        '401':
          $ref: '#/components/responses/Unauthorized'
        '403':
          $ref: '#/components/responses/Forbidden'
        '408':
          $ref: '#/components/responses/TooSlow'
        '413':
          $ref: '#/components/responses/TooLarge'
        '422':
          $ref: '#/components/responses/Invalid'
        '429':
          $ref: '#/components/responses/TooMany'
        '503':
          $ref: '#/components/responses/Unavailable'
  /v1/jobs:
    get:
      tags:
      - jobs
      summary: List jobs
      operationId: list_jobs
      parameters:
      - name: status
        in: query
        required: false
        schema:
          type: string
          enum:
          - running
          - paused
          - completed
          - cancelled
      - name: cursor
        in: query
        description: The `next_cursor` of the page before.
        required: false
        schema:
          type: string
      - name: limit
        in: query
        required: false
        schema:
          type: integer
          format: int32
          default: 50
          maximum: 1000
          minimum: 1
      responses:
        '200':
          description: A page of jobs
          headers:
            X-Request-Id:
              schema:
                type: string
              description: Names this request in the server's log
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/JobList'
        '401':
          $ref: '#/components/responses/Unauthorized'
        '403':
          $ref: '#/components/responses/Forbidden'
        '422':
          $ref: '#/components/responses/Invalid'
        '429':
          $ref: '#/components/responses/TooMany'
        '503':
          $ref: '#/components/responses/Unavailable'
    post:
      tags:
      - jobs
      summary: Create a job
      description: The body has at most 128 MiB. A job that needs no comparison is `completed` at once.
      operationId: create_job
      parameters:
      - name: Idempotency-Key
        in: header
        description: The same key and body return the same job
        required: false
        schema:
          type: string
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/JobRequest'
        required: true
      responses:
        '201':
          description: The job
          headers:
            Location:
              schema:
                type: string
              description: The job's address
            X-Request-Id:
              schema:
                type: string
              description: Names this request in the server's log
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Job'
        '400':
          $ref: '#/components/responses/Malformed'
        '401':
          $ref: '#/components/responses/Unauthorized'
        '403':
          $ref: '#/components/responses/Forbidden'
        '408':
          $ref: '#/components/responses/TooSlow'
        '413':
          $ref: '#/components/responses/TooLarge'
        '422':
          $ref: '#/components/responses/Invalid'
        '429':
          $ref: '#/components/responses/TooMany'
        '503':
          $ref: '#/components/responses/Unavailable'
  /v1/jobs/{id}:
    get:
      tags:
      - jobs
      summary: Get a job
      operationId: get_job
      parameters:
      - name: id
        in: path
        required: true
        schema:
          type: string
          format: uuid
      responses:
        '200':
          description: The job
          headers:
            X-Request-Id:
              schema:
                type: string
              description: Names this request in the server's log
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Job'
        '401':
          $ref: '#/components/responses/Unauthorized'
        '403':
          $ref: '#/components/responses/Forbidden'
        '404':
          $ref: '#/components/responses/NotFound'
        '429':
          $ref: '#/components/responses/TooMany'
        '503':
          $ref: '#/components/responses/Unavailable'
    delete:
      tags:
      - jobs
      summary: Delete a job
      description: Its answers, its uploads and a webhook that is still undelivered go with it.
      operationId: delete_job
      parameters:
      - name: id
        in: path
        required: true
        schema:
          type: string
          format: uuid
      responses:
        '204':
          description: It is gone
          headers:
            X-Request-Id:
              schema:
                type: string
              description: Names this request in the server's log
        '401':
          $ref: '#/components/responses/Unauthorized'
        '403':
          $ref: '#/components/responses/Forbidden'
        '404':
          $ref: '#/components/responses/NotFound'
        '429':
          $ref: '#/components/responses/TooMany'
        '503':
          $ref: '#/components/responses/Unavailable'
  /v1/jobs/{id}/pause:
    post:
      tags:
      - jobs
      summary: Pause a job
      description: No more comparisons are handed out. Answers to those that are out still count.
      operationId: pause_job
      parameters:
      - name: id
        in: path
        required: true
        schema:
          type: string
          format: uuid
      responses:
        '200':
          description: The job
          headers:
            X-Request-Id:
              schema:
                type: string
              description: Names this request in the server's log
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Job'
        '401':
          $ref: '#/components/responses/Unauthorized'
        '403':
          $ref: '#/components/responses/Forbidden'
        '404':
          $ref: '#/components/responses/NotFound'
        '409':
          $ref: '#/components/responses/WrongState'
        '429':
          $ref: '#/components/responses/TooMany'
        '503':
          $ref: '#/components/responses/Unavailable'
  /v1/jobs/{id}/resume:
    post:
      tags:
      - jobs
      summary: Resume a job
      operationId: resume_job
      parameters:
      - name: id
        in: path
        required: true
        schema:
          type: string
          format: uuid
      responses:
        '200':
          description: The job
          headers:
            X-Request-Id:
              schema:
                type: string
              description: Names this request in the server's log
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Job'
        '401':
          $ref: '#/components/responses/Unauthorized'
        '403':
          $ref: '#/components/responses/Forbidden'
        '404':
          $ref: '#/components/responses/NotFound'
        '409':
          $ref: '#/components/responses/WrongState'
        '429':
          $ref: '#/components/responses/TooMany'
        '503':
          $ref: '#/components/responses/Unavailable'
  /v1/jobs/{id}/cancel:
    post:
      tags:
      - jobs
      summary: Cancel a job
      description: It ends for good, with no pick.
      operationId: cancel_job
      parameters:
      - name: id
        in: path
        required: true
        schema:
          type: string
          format: uuid
      responses:
        '200':
          description: The job
          headers:
            X-Request-Id:
              schema:
                type: string
              description: Names this request in the server's log
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Job'
        '401':
          $ref: '#/components/responses/Unauthorized'
        '403':
          $ref: '#/components/responses/Forbidden'
        '404':
          $ref: '#/components/responses/NotFound'
        '409':
          $ref: '#/components/responses/WrongState'
        '429':
          $ref: '#/components/responses/TooMany'
        '503':
          $ref: '#/components/responses/Unavailable'
  /v1/jobs/{id}/finish:
    post:
      tags:
      - jobs
      summary: Finish a job now
      description: It ends with an estimate from the votes so far, whatever its strategy. A job that has completed stays as it is.
      operationId: finish_job
      parameters:
      - name: id
        in: path
        required: true
        schema:
          type: string
          format: uuid
      responses:
        '200':
          description: The job
          headers:
            X-Request-Id:
              schema:
                type: string
              description: Names this request in the server's log
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Job'
        '401':
          $ref: '#/components/responses/Unauthorized'
        '403':
          $ref: '#/components/responses/Forbidden'
        '404':
          $ref: '#/components/responses/NotFound'
        '409':
          $ref: '#/components/responses/WrongState'
        '422':
          $ref: '#/components/responses/Invalid'
        '429':
          $ref: '#/components/responses/TooMany'
        '503':
          $ref: '#/components/responses/Unavailable'
  /v1/jobs/{id}/standings:
    get:
      tags:
      - jobs
      summary: Get the standings
      description: |-
        For any strategy, running or ended: best first, in pages of 1,000. They are always an estimate, and a job that
        ended with a proof keeps its picks whatever they say. At most 10,000 items may have been compared.
      operationId: get_standings
      parameters:
      - name: id
        in: path
        required: true
        schema:
          type: string
          format: uuid
      - name: cursor
        in: query
        description: The `next_cursor` of the page before. Later pages show the same moment as the first.
        required: false
        schema:
          type: string
      - name: field
        in: query
        description: 'With `value`: count only the votes on the cases whose `data` has that value in this field.'
        required: false
        schema:
          type: string
      - name: value
        in: query
        required: false
        schema:
          type: string
      - name: format
        in: query
        description: '`csv` gives all rows at once. The default is `json`.'
        required: false
        schema:
          type: string
          enum:
          - json
          - csv
      responses:
        '200':
          description: A page of the standings, or all of them as CSV
          headers:
            X-Request-Id:
              schema:
                type: string
              description: Names this request in the server's log
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Standings'
            text/csv:
              schema:
                type: string
        '401':
          $ref: '#/components/responses/Unauthorized'
        '403':
          $ref: '#/components/responses/Forbidden'
        '404':
          $ref: '#/components/responses/NotFound'
        '422':
          $ref: '#/components/responses/Invalid'
        '429':
          $ref: '#/components/responses/TooMany'
        '503':
          $ref: '#/components/responses/Unavailable'
  /v1/jobs/{id}/cases:
    get:
      tags:
      - jobs
      summary: List the cases
      description: Each with its outputs, its votes and the judges' notes. `lost_by` shows where an item lost.
      operationId: list_cases
      parameters:
      - name: id
        in: path
        required: true
        schema:
          type: string
          format: uuid
      - name: case
        in: query
        description: Only the case with this id.
        required: false
        schema:
          type: string
      - name: lost_by
        in: query
        description: 'An item''s id: only the cases on which it lost more votes than it won, the clearest loss first.'
        required: false
        schema:
          type: string
      - name: voted
        in: query
        description: Only the cases that have votes, or only those that have none.
        required: false
        schema:
          type: boolean
      - name: field
        in: query
        description: 'With `value`: only the cases whose `data` has that value in this field.'
        required: false
        schema:
          type: string
      - name: value
        in: query
        required: false
        schema:
          type: string
      - name: cursor
        in: query
        description: The `next_cursor` of the page before. While the job runs, a vote may move a case to another page.
        required: false
        schema:
          type: string
      - name: limit
        in: query
        description: Fewer come back if the outputs are very large.
        required: false
        schema:
          type: integer
          format: int32
          default: 50
          maximum: 1000
          minimum: 1
      responses:
        '200':
          description: A page of the cases
          headers:
            X-Request-Id:
              schema:
                type: string
              description: Names this request in the server's log
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/CasePage'
        '401':
          $ref: '#/components/responses/Unauthorized'
        '403':
          $ref: '#/components/responses/Forbidden'
        '404':
          $ref: '#/components/responses/NotFound'
        '422':
          $ref: '#/components/responses/Invalid'
        '429':
          $ref: '#/components/responses/TooMany'
        '503':
          $ref: '#/components/responses/Unavailable'
  /v1/jobs/{id}/events:
    get:
      tags:
      - jobs
      summary: Follow a job
      description: |-
        Server-sent events, each with the whole job as its data: one at once, then one for each change, at most five a
        second. They are named `progress`, and the last one `completed` or `cancelled`. That one has the id `end`: an
        EventSource sends it back when it reconnects, and is then told to stop.
      operationId: stream_events
      parameters:
      - name: id
        in: path
        required: true
        schema:
          type: string
          format: uuid
      responses:
        '200':
          description: The stream
          headers:
            X-Request-Id:
              schema:
                type: string
              description: Names this request in the server's log
          content:
            text/event-stream:
              schema: {}
        '204':
          description: '`Last-Event-ID` says that the end has been seen'
          headers:
            X-Request-Id:
              schema:
                type: string
              description: Names this request in the server's log
        '401':
          $ref: '#/components/responses/Unauthorized'
        '403':
          $ref: '#/components/responses/Forbidden'
        '404':
          $ref: '#/components/responses/NotFound'
        '429':
          $ref: '#/components/responses/TooMany'
        '503':
          $ref: '#/components/responses/Unavailable'
  /v1/jobs/{id}/transcript:
    get:
      tags:
      - jobs
      summary: Download the transcript
      description: |-
        JSON Lines holds everything that happened, and `pairpick verify` checks it. CSV holds the answers, the corrections
        and the end, and is safe to open in a spreadsheet.
      operationId: get_transcript
      parameters:
      - name: id
        in: path
        required: true
        schema:
          type: string
          format: uuid
      - name: format
        in: query
        description: The default is `jsonl`, unless the Accept header asks for `text/csv`.
        required: false
        schema:
          type: string
          enum:
          - jsonl
          - csv
      responses:
        '200':
          description: The transcript so far
          headers:
            Content-Disposition:
              schema:
                type: string
            X-Request-Id:
              schema:
                type: string
              description: Names this request in the server's log
          content:
            application/x-ndjson:
              schema:
                type: string
            text/csv:
              schema:
                type: string
        '401':
          $ref: '#/components/responses/Unauthorized'
        '403':
          $ref: '#/components/responses/Forbidden'
        '404':
          $ref: '#/components/responses/NotFound'
        '422':
          $ref: '#/components/responses/Invalid'
        '429':
          $ref: '#/components/responses/TooMany'
        '503':
          $ref: '#/components/responses/Unavailable'
  /v1/jobs/{id}/judges:
    get:
      tags:
      - judges
      summary: List a job's judges
      operationId: list_judges
      parameters:
      - name: id
        in: path
        required: true
        schema:
          type: string
          format: uuid
      responses:
        '200':
          description: The judges, in the order that they joined
          headers:
            X-Request-Id:
              schema:
                type: string
              description: Names this request in the server's log
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/JudgeList'
        '401':
          $ref: '#/components/responses/Unauthorized'
        '403':
          $ref: '#/components/responses/Forbidden'
        '404':
          $ref: '#/components/responses/NotFound'
        '429':
          $ref: '#/components/responses/TooMany'
        '503':
          $ref: '#/components/responses/Unavailable'
  /v1/jobs/{id}/raise:
    post:
      tags:
      - judges
      summary: Raise the quota or the budget
      description: Judges who had given their `per_judge` get more comparisons, with the links that they have.
      operationId: raise_limits
      parameters:
      - name: id
        in: path
        required: true
        schema:
          type: string
          format: uuid
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/RaiseRequest'
        required: true
      responses:
        '200':
          description: The job
          headers:
            X-Request-Id:
              schema:
                type: string
              description: Names this request in the server's log
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Job'
        '400':
          $ref: '#/components/responses/Malformed'
        '401':
          $ref: '#/components/responses/Unauthorized'
        '403':
          $ref: '#/components/responses/Forbidden'
        '404':
          $ref: '#/components/responses/NotFound'
        '408':
          $ref: '#/components/responses/TooSlow'
        '409':
          $ref: '#/components/responses/WrongState'
        '413':
          $ref: '#/components/responses/TooLarge'
        '422':
          $ref: '#/components/responses/Invalid'
        '429':
          $ref: '#/components/responses/TooMany'
        '503':
          $ref: '#/components/responses/Unavailable'
  /v1/jobs/{id}/invites:
    get:
      tags:
      - judges
      summary: List personal links
      operationId: list_invites
      parameters:
      - name: id
        in: path
        required: true
        schema:
          type: string
          format: uuid
      responses:
        '200':
          description: The links
          headers:
            X-Request-Id:
              schema:
                type: string
              description: Names this request in the server's log
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/InviteList'
        '401':
          $ref: '#/components/responses/Unauthorized'
        '403':
          $ref: '#/components/responses/Forbidden'
        '404':
          $ref: '#/components/responses/NotFound'
        '429':
          $ref: '#/components/responses/TooMany'
        '503':
          $ref: '#/components/responses/Unavailable'
    post:
      tags:
      - judges
      summary: Make a personal link
      description: From then on the job's shared token cannot speak in this name. A judge who has a link that works keeps it.
      operationId: create_invite
      parameters:
      - name: id
        in: path
        required: true
        schema:
          type: string
          format: uuid
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/InviteRequest'
        required: true
      responses:
        '201':
          description: The link
          headers:
            X-Request-Id:
              schema:
                type: string
              description: Names this request in the server's log
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Invite'
        '400':
          $ref: '#/components/responses/Malformed'
        '401':
          $ref: '#/components/responses/Unauthorized'
        '403':
          $ref: '#/components/responses/Forbidden'
        '404':
          $ref: '#/components/responses/NotFound'
        '408':
          $ref: '#/components/responses/TooSlow'
        '409':
          $ref: '#/components/responses/WrongState'
        '413':
          $ref: '#/components/responses/TooLarge'
        '422':
          $ref: '#/components/responses/Invalid'
        '429':
          $ref: '#/components/responses/TooMany'
        '503':
          $ref: '#/components/responses/Unavailable'
  /v1/jobs/{id}/invites/{number}:
    delete:
      tags:
      - judges
      summary: Revoke a personal link
      description: The answers that were given with it stand.
      operationId: revoke_invite
      parameters:
      - name: id
        in: path
        required: true
        schema:
          type: string
          format: uuid
      - name: number
        in: path
        required: true
        schema:
          type: integer
          format: int32
          minimum: 0
      responses:
        '204':
          description: The link no longer works
          headers:
            X-Request-Id:
              schema:
                type: string
              description: Names this request in the server's log
        '401':
          $ref: '#/components/responses/Unauthorized'
        '403':
          $ref: '#/components/responses/Forbidden'
        '404':
          $ref: '#/components/responses/NotFound'
        '422':
          $ref: '#/components/responses/Invalid'
        '429':
          $ref: '#/components/responses/TooMany'
        '503':
          $ref: '#/components/responses/Unavailable'
  /v1/jobs/{id}/notes:
    get:
      tags:
      - judges
      summary: List the notes on items
      description: |-
        The `item_notes` of the answers that stand, in pages of 1,000. The owner gets all. Once they are released, a personal
        link's token gets those on its own work, without their authors.
      operationId: list_notes
      parameters:
      - name: id
        in: path
        required: true
        schema:
          type: string
          format: uuid
      - name: cursor
        in: query
        description: The `next_cursor` of the page before.
        required: false
        schema:
          type: string
      responses:
        '200':
          description: A page of the notes
          headers:
            X-Request-Id:
              schema:
                type: string
              description: Names this request in the server's log
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/NoteList'
        '401':
          $ref: '#/components/responses/Unauthorized'
        '403':
          $ref: '#/components/responses/Forbidden'
        '404':
          $ref: '#/components/responses/NotFound'
        '422':
          $ref: '#/components/responses/Invalid'
        '429':
          $ref: '#/components/responses/TooMany'
        '503':
          $ref: '#/components/responses/Unavailable'
  /v1/jobs/{id}/notes/release:
    post:
      tags:
      - judges
      summary: Release the notes on items
      description: 'For a job that has ended. Read them first: a note may be unkind, or name its author.'
      operationId: release_notes
      parameters:
      - name: id
        in: path
        required: true
        schema:
          type: string
          format: uuid
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/ReleaseRequest'
        required: true
      responses:
        '204':
          description: Each personal link can read the notes on its own work
          headers:
            X-Request-Id:
              schema:
                type: string
              description: Names this request in the server's log
        '400':
          $ref: '#/components/responses/Malformed'
        '401':
          $ref: '#/components/responses/Unauthorized'
        '403':
          $ref: '#/components/responses/Forbidden'
        '404':
          $ref: '#/components/responses/NotFound'
        '408':
          $ref: '#/components/responses/TooSlow'
        '409':
          $ref: '#/components/responses/WrongState'
        '413':
          $ref: '#/components/responses/TooLarge'
        '422':
          $ref: '#/components/responses/Invalid'
        '429':
          $ref: '#/components/responses/TooMany'
        '503':
          $ref: '#/components/responses/Unavailable'
    delete:
      tags:
      - judges
      summary: Take the release back
      operationId: withdraw_notes
      parameters:
      - name: id
        in: path
        required: true
        schema:
          type: string
          format: uuid
      responses:
        '204':
          description: Only the owner can read the notes
          headers:
            X-Request-Id:
              schema:
                type: string
              description: Names this request in the server's log
        '401':
          $ref: '#/components/responses/Unauthorized'
        '403':
          $ref: '#/components/responses/Forbidden'
        '404':
          $ref: '#/components/responses/NotFound'
        '429':
          $ref: '#/components/responses/TooMany'
        '503':
          $ref: '#/components/responses/Unavailable'
  /v1/jobs/{id}/void:
    post:
      tags:
      - corrections
      summary: Void a judge
      description: The job goes on as if the judge's votes had never been cast, and takes no more under that name.
      operationId: void_judge
      parameters:
      - name: id
        in: path
        required: true
        schema:
          type: string
          format: uuid
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/JudgeRequest'
        required: true
      responses:
        '200':
          description: The job
          headers:
            X-Request-Id:
              schema:
                type: string
              description: Names this request in the server's log
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Job'
        '400':
          $ref: '#/components/responses/Malformed'
        '401':
          $ref: '#/components/responses/Unauthorized'
        '403':
          $ref: '#/components/responses/Forbidden'
        '404':
          $ref: '#/components/responses/NotFound'
        '408':
          $ref: '#/components/responses/TooSlow'
        '409':
          $ref: '#/components/responses/WrongState'
        '413':
          $ref: '#/components/responses/TooLarge'
        '422':
          $ref: '#/components/responses/Invalid'
        '429':
          $ref: '#/components/responses/TooMany'
        '503':
          $ref: '#/components/responses/Unavailable'
  /v1/jobs/{id}/withdraw:
    post:
      tags:
      - corrections
      summary: Withdraw an item
      description: |-
        It can no longer be picked. In a bracket its seat goes to an undrawn item if there is one, those it beat play on,
        and `plan.failure_bound` is recomputed.
      operationId: withdraw_item
      parameters:
      - name: id
        in: path
        required: true
        schema:
          type: string
          format: uuid
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/WithdrawRequest'
        required: true
      responses:
        '200':
          description: The job
          headers:
            X-Request-Id:
              schema:
                type: string
              description: Names this request in the server's log
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Job'
        '400':
          $ref: '#/components/responses/Malformed'
        '401':
          $ref: '#/components/responses/Unauthorized'
        '403':
          $ref: '#/components/responses/Forbidden'
        '404':
          $ref: '#/components/responses/NotFound'
        '408':
          $ref: '#/components/responses/TooSlow'
        '409':
          $ref: '#/components/responses/WrongState'
        '413':
          $ref: '#/components/responses/TooLarge'
        '422':
          $ref: '#/components/responses/Invalid'
        '429':
          $ref: '#/components/responses/TooMany'
        '503':
          $ref: '#/components/responses/Unavailable'
  /v1/jobs/{id}/restore:
    post:
      tags:
      - corrections
      summary: Restore an item
      description: |-
        In an adaptive job, a withdrawn item comes back with its votes, and one that rests wakes. Judges who skipped it may be
        given it again.
      operationId: restore_item
      parameters:
      - name: id
        in: path
        required: true
        schema:
          type: string
          format: uuid
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/RestoreRequest'
        required: true
      responses:
        '200':
          description: The job
          headers:
            X-Request-Id:
              schema:
                type: string
              description: Names this request in the server's log
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Job'
        '400':
          $ref: '#/components/responses/Malformed'
        '401':
          $ref: '#/components/responses/Unauthorized'
        '403':
          $ref: '#/components/responses/Forbidden'
        '404':
          $ref: '#/components/responses/NotFound'
        '408':
          $ref: '#/components/responses/TooSlow'
        '409':
          $ref: '#/components/responses/WrongState'
        '413':
          $ref: '#/components/responses/TooLarge'
        '422':
          $ref: '#/components/responses/Invalid'
        '429':
          $ref: '#/components/responses/TooMany'
        '503':
          $ref: '#/components/responses/Unavailable'
  /v1/jobs/{id}/items:
    post:
      tags:
      - items
      summary: Add items
      description: |-
        To an adaptive job that has not ended: all of them, or none. The judges' links stay, and so does the budget. Bins
        keep their shares; of bins with counts, the last grows.
      operationId: add_items
      parameters:
      - name: id
        in: path
        required: true
        schema:
          type: string
          format: uuid
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/AddRequest'
        required: true
      responses:
        '200':
          description: The job
          headers:
            X-Request-Id:
              schema:
                type: string
              description: Names this request in the server's log
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Job'
        '400':
          $ref: '#/components/responses/Malformed'
        '401':
          $ref: '#/components/responses/Unauthorized'
        '403':
          $ref: '#/components/responses/Forbidden'
        '404':
          $ref: '#/components/responses/NotFound'
        '408':
          $ref: '#/components/responses/TooSlow'
        '409':
          $ref: '#/components/responses/WrongState'
        '413':
          $ref: '#/components/responses/TooLarge'
        '422':
          $ref: '#/components/responses/Invalid'
        '429':
          $ref: '#/components/responses/TooMany'
        '503':
          $ref: '#/components/responses/Unavailable'
  /v1/jobs/{id}/items/edit:
    post:
      tags:
      - items
      summary: Edit an item
      description: It changes what is shown, for any strategy, and also after the job has ended. The item keeps its votes.
      operationId: edit_item
      parameters:
      - name: id
        in: path
        required: true
        schema:
          type: string
          format: uuid
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/EditRequest'
        required: true
      responses:
        '200':
          description: The job
          headers:
            X-Request-Id:
              schema:
                type: string
              description: Names this request in the server's log
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Job'
        '400':
          $ref: '#/components/responses/Malformed'
        '401':
          $ref: '#/components/responses/Unauthorized'
        '403':
          $ref: '#/components/responses/Forbidden'
        '404':
          $ref: '#/components/responses/NotFound'
        '408':
          $ref: '#/components/responses/TooSlow'
        '409':
          $ref: '#/components/responses/WrongState'
        '413':
          $ref: '#/components/responses/TooLarge'
        '422':
          $ref: '#/components/responses/Invalid'
        '429':
          $ref: '#/components/responses/TooMany'
        '503':
          $ref: '#/components/responses/Unavailable'
  /v1/items/parse:
    post:
      tags:
      - items
      summary: Read an item list
      description: |-
        The body is a file as someone saved it, of at most 32 MiB: CSV, TSV, lines, JSON, JSON Lines or xlsx. The content
        type is ignored. An ambiguous file is refused with its row, the cause and the remedy. Each row that is not
        blank is the header or an item, or the notes name it as left out.
      operationId: parse_items
      parameters:
      - name: header
        in: query
        description: Whether the first row names the columns
        required: false
        schema:
          type: boolean
      - name: id_column
        in: query
        description: The column of ids, by name or by number from 1. `none` numbers the items
        required: false
        schema:
          type: string
      - name: label_column
        in: query
        description: The column of labels, or `none`
        required: false
        schema:
          type: string
      - name: text_column
        in: query
        description: The column of longer texts, or `none`
        required: false
        schema:
          type: string
      - name: media_column
        in: query
        description: The column of image, audio or video URLs, or `none`
        required: false
        schema:
          type: string
      - name: separator
        in: query
        description: One character, `tab`, `spaces`, or `none` for one item a line
        required: false
        schema:
          type: string
      - name: encoding
        in: query
        description: A text encoding, such as `windows-1250`
        required: false
        schema:
          type: string
      - name: sheet
        in: query
        description: The workbook's sheet, by name
        required: false
        schema:
          type: string
      - name: repeats
        in: query
        description: 'What to do with rows that repeat an id: `refuse` the list, or keep the `first` of each'
        required: false
        schema:
          type: string
          enum:
          - refuse
          - first
      - name: extra_cells
        in: query
        description: 'What to do with cells past the end of the header: `refuse` the list, or `keep` them as data'
        required: false
        schema:
          type: string
          enum:
          - refuse
          - keep
      requestBody:
        content:
          application/octet-stream:
            schema:
              type: string
              format: binary
              description: A file's bytes, as the OpenAPI document describes them.
        required: true
      responses:
        '200':
          description: The items
          headers:
            X-Request-Id:
              schema:
                type: string
              description: Names this request in the server's log
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/ParsedItems'
        '400':
          $ref: '#/components/responses/Malformed'
        '401':
          $ref: '#/components/responses/Unauthorized'
        '403':
          $ref: '#/components/responses/Forbidden'
        '408':
          $ref: '#/components/responses/TooSlow'
        '413':
          $ref: '#/components/responses/TooLarge'
        '422':
          $ref: '#/components/responses/Invalid'
        '429':
          $ref: '#/components/responses/TooMany'
        '503':
          $ref: '#/components/responses/Unavailable'
  /v1/media:
    post:
      tags:
      - items
      summary: Upload an image, audio, video or PDF
      description: |-
        At most 20 MiB, and a picture at most 210 megapixels and 630 MB to open. Formats that browsers cannot show, such as
        HEIC, or that can run a script, such as SVG, are refused.
      operationId: upload_media
      requestBody:
        content:
          application/octet-stream:
            schema:
              type: string
              format: binary
              description: A file's bytes, as the OpenAPI document describes them.
        required: true
      responses:
        '201':
          description: The upload
          headers:
            X-Request-Id:
              schema:
                type: string
              description: Names this request in the server's log
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Upload'
        '400':
          $ref: '#/components/responses/Malformed'
        '401':
          $ref: '#/components/responses/Unauthorized'
        '403':
          $ref: '#/components/responses/Forbidden'
        '408':
          $ref: '#/components/responses/TooSlow'
        '413':
          $ref: '#/components/responses/TooLarge'
        '422':
          $ref: '#/components/responses/Invalid'
        '429':
          $ref: '#/components/responses/TooMany'
        '503':
          $ref: '#/components/responses/Unavailable'
  /media/{name}:
    get:
      tags:
      - items
      summary: Get an upload
      description: Byte for byte as it came, with any metadata. Its name cannot be guessed, and is all that it takes to read it.
      operationId: get_media
      parameters:
      - name: name
        in: path
        required: true
        schema:
          type: string
      responses:
        '200':
          description: The file, under its own content type
          headers:
            ETag:
              schema:
                type: string
            X-Request-Id:
              schema:
                type: string
              description: Names this request in the server's log
          content:
            application/octet-stream:
              schema:
                type: string
                format: binary
                description: A file's bytes, as the OpenAPI document describes them.
            '*/*':
              schema:
                type: string
                format: binary
                description: A file's bytes, as the OpenAPI document describes them.
        '206':
          description: The range that was asked for
          headers:
            Content-Range:
              schema:
                type: string
            X-Request-Id:
              schema:
                type: string
              description: Names this request in the server's log
          content:
            application/octet-stream:
              schema:
                type: string
                format: binary
                description: A file's bytes, as the OpenAPI document describes them.
            '*/*':
              schema:
                type: string
                format: binary
                description: A file's bytes, as the OpenAPI document describes them.
        '304':
          description: The copy that `If-None-Match` names is still right
          headers:
            X-Request-Id:
              schema:
                type: string
              description: Names this request in the server's log
        '404':
          $ref: '#/components/responses/NotFound'
        '422':
          $ref: '#/components/responses/Invalid'
        '503':
          $ref: '#/components/responses/Unavailable'
      security: []
  /media/{size}/{name}:
    get:
      tags:
      - items
      summary: Get a picture as pages show it
      description: |-
        Upright, in sRGB and with no metadata. `screen` has at most 1.5 megapixels and 280 kB, and `zoom` 6 megapixels.
        An animation or an AVIF only loses its metadata. For what is no picture, it is the upload itself.
      operationId: get_rendition
      parameters:
      - name: size
        in: path
        required: true
        schema:
          type: string
          enum:
          - thumbnail
          - screen
          - zoom
      - name: name
        in: path
        required: true
        schema:
          type: string
      responses:
        '200':
          description: A JPEG or a PNG
          headers:
            ETag:
              schema:
                type: string
            X-Request-Id:
              schema:
                type: string
              description: Names this request in the server's log
          content:
            application/octet-stream:
              schema:
                type: string
                format: binary
                description: A file's bytes, as the OpenAPI document describes them.
            '*/*':
              schema:
                type: string
                format: binary
                description: A file's bytes, as the OpenAPI document describes them.
        '304':
          description: The copy that `If-None-Match` names is still right
          headers:
            X-Request-Id:
              schema:
                type: string
              description: Names this request in the server's log
        '404':
          $ref: '#/components/responses/NotFound'
        '422':
          $ref: '#/components/responses/Invalid'
        '503':
          $ref: '#/components/responses/Unavailable'
      security: []
  /healthz:
    get:
      tags:
      - system
      summary: Is the process alive?
      operationId: get_health
      responses:
        '200':
          description: It is
          headers:
            X-Request-Id:
              schema:
                type: string
              description: Names this request in the server's log
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Health'
        '503':
          $ref: '#/components/responses/Unavailable'
      security: []
  /readyz:
    get:
      tags:
      - system
      summary: Can it serve?
      description: 503 while the database could not store an answer, as when it is away or read-only, or the server is stopping.
      operationId: get_readiness
      responses:
        '200':
          description: It can
          headers:
            X-Request-Id:
              schema:
                type: string
              description: Names this request in the server's log
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Health'
        '503':
          $ref: '#/components/responses/Unavailable'
      security: []
  /metrics:
    get:
      tags:
      - system
      summary: Metrics for Prometheus
      operationId: get_metrics
      responses:
        '200':
          description: This replica's metrics, as `application/openmetrics-text`
          headers:
            X-Request-Id:
              schema:
                type: string
              description: Names this request in the server's log
        '401':
          $ref: '#/components/responses/Unauthorized'
        '403':
          $ref: '#/components/responses/Forbidden'
        '429':
          $ref: '#/components/responses/TooMany'
        '503':
          $ref: '#/components/responses/Unavailable'
  /openapi.yaml:
    get:
      tags:
      - system
      summary: This document
      operationId: get_spec
      responses:
        '200':
          description: OpenAPI 3.1, as `application/yaml`
          headers:
            X-Request-Id:
              schema:
                type: string
              description: Names this request in the server's log
        '503':
          $ref: '#/components/responses/Unavailable'
      security: []
  /docs:
    get:
      tags:
      - system
      summary: This document as a page
      operationId: get_docs
      responses:
        '200':
          description: A page that needs no other host
          headers:
            X-Request-Id:
              schema:
                type: string
              description: Names this request in the server's log
          content:
            text/html:
              schema:
                type: string
        '503':
          $ref: '#/components/responses/Unavailable'
      security: []
  /docs/{file}:
    get:
      tags:
      - system
      summary: A script or style of that page
      operationId: get_docs_asset
      parameters:
      - name: file
        in: path
        required: true
        schema:
          type: string
      responses:
        '200':
          description: The file
          headers:
            X-Request-Id:
              schema:
                type: string
              description: Names this request in the server's log
        '404':
          $ref: '#/components/responses/NotFound'
        '422':
          $ref: '#/components/responses/Invalid'
        '503':
          $ref: '#/components/responses/Unavailable'
      security: []
  /v1/jobs/{id}/leases:
    post:
      tags:
      - judging
      summary: Ask for work
      description: The judge's own unanswered leases come back first, so asking again is safe.
      operationId: lease_comparisons
      parameters:
      - name: id
        in: path
        required: true
        schema:
          type: string
          format: uuid
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/LeaseRequest'
        required: true
      responses:
        '200':
          description: Comparisons to answer
          headers:
            X-Request-Id:
              schema:
                type: string
              description: Names this request in the server's log
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Leases'
        '400':
          $ref: '#/components/responses/Malformed'
        '401':
          $ref: '#/components/responses/Unauthorized'
        '403':
          $ref: '#/components/responses/Forbidden'
        '404':
          $ref: '#/components/responses/NotFound'
        '408':
          $ref: '#/components/responses/TooSlow'
        '409':
          $ref: '#/components/responses/WrongState'
        '413':
          $ref: '#/components/responses/TooLarge'
        '422':
          $ref: '#/components/responses/Invalid'
        '429':
          $ref: '#/components/responses/TooMany'
        '503':
          $ref: '#/components/responses/Unavailable'
  /v1/jobs/{id}/leases/release:
    post:
      tags:
      - judging
      summary: Give work back
      description: The judge's unanswered leases go to others at once.
      operationId: release_leases
      parameters:
      - name: id
        in: path
        required: true
        schema:
          type: string
          format: uuid
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/JudgeRequest'
        required: true
      responses:
        '204':
          description: The judge holds nothing
          headers:
            X-Request-Id:
              schema:
                type: string
              description: Names this request in the server's log
        '400':
          $ref: '#/components/responses/Malformed'
        '401':
          $ref: '#/components/responses/Unauthorized'
        '403':
          $ref: '#/components/responses/Forbidden'
        '404':
          $ref: '#/components/responses/NotFound'
        '408':
          $ref: '#/components/responses/TooSlow'
        '409':
          $ref: '#/components/responses/WrongState'
        '413':
          $ref: '#/components/responses/TooLarge'
        '422':
          $ref: '#/components/responses/Invalid'
        '429':
          $ref: '#/components/responses/TooMany'
        '503':
          $ref: '#/components/responses/Unavailable'
  /v1/jobs/{id}/answers:
    post:
      tags:
      - judging
      summary: Answer comparisons
      description: The reply is sent once the answers are on disk. Sending them again never counts them twice.
      operationId: submit_answers
      parameters:
      - name: id
        in: path
        required: true
        schema:
          type: string
          format: uuid
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/AnswerRequest'
        required: true
      responses:
        '200':
          description: What became of each answer
          headers:
            X-Request-Id:
              schema:
                type: string
              description: Names this request in the server's log
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Answers'
        '400':
          $ref: '#/components/responses/Malformed'
        '401':
          $ref: '#/components/responses/Unauthorized'
        '403':
          $ref: '#/components/responses/Forbidden'
        '404':
          $ref: '#/components/responses/NotFound'
        '408':
          $ref: '#/components/responses/TooSlow'
        '409':
          $ref: '#/components/responses/WrongState'
        '413':
          $ref: '#/components/responses/TooLarge'
        '422':
          $ref: '#/components/responses/Invalid'
        '429':
          $ref: '#/components/responses/TooMany'
        '503':
          $ref: '#/components/responses/Unavailable'
  /v1/jobs/{id}/answers/undo:
    post:
      tags:
      - corrections
      summary: Take back the last answer
      description: A judge token may do this. The pair comes back as a new comparison, unless its match no longer needs it.
      operationId: undo_answer
      parameters:
      - name: id
        in: path
        required: true
        schema:
          type: string
          format: uuid
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/UndoRequest'
        required: true
      responses:
        '200':
          description: The comparison to answer again
          headers:
            X-Request-Id:
              schema:
                type: string
              description: Names this request in the server's log
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Leases'
        '400':
          $ref: '#/components/responses/Malformed'
        '401':
          $ref: '#/components/responses/Unauthorized'
        '403':
          $ref: '#/components/responses/Forbidden'
        '404':
          $ref: '#/components/responses/NotFound'
        '408':
          $ref: '#/components/responses/TooSlow'
        '409':
          $ref: '#/components/responses/WrongState'
        '413':
          $ref: '#/components/responses/TooLarge'
        '422':
          $ref: '#/components/responses/Invalid'
        '429':
          $ref: '#/components/responses/TooMany'
        '503':
          $ref: '#/components/responses/Unavailable'
webhooks:
  job_ended:
    post:
      summary: A job has completed or was cancelled
      description: Signed as Standard Webhooks describes, with the job's `webhook.secret`.
      operationId: job_ended
      parameters:
      - name: webhook-id
        in: header
        required: true
        schema:
          type: string
      - name: webhook-timestamp
        in: header
        required: true
        schema:
          type: string
      - name: webhook-signature
        in: header
        required: true
        schema:
          type: string
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/WebhookEvent'
        required: true
      responses:
        2XX:
          description: Delivered, if it comes within 30 seconds
        '410':
          description: No further attempt is made
        default:
          description: It is sent again, no sooner than any `Retry-After` says
      security: []
components:
  schemas:
    AddRequest:
      type: object
      required:
      - items
      properties:
        items:
          type: array
          items:
            oneOf:
            - type: string
              minLength: 1
            - $ref: '#/components/schemas/Item'
          description: Ids or objects. No id may be in the job already.
          minItems: 1
      additionalProperties: false
      examples:
      - items:
        - id: cask-4
          label: Port pipe
    Answer:
      type: object
      required:
      - comparison
      properties:
        comparison:
          type: string
        winner:
          oneOf:
          - $ref: '#/components/schemas/Winner'
            description: Required, except beside `values` in a job with a `measure`, which takes only a `skip` here.
          - type: 'null'
        values:
          oneOf:
          - $ref: '#/components/schemas/Values'
            description: In a job with a `measure`, they are the answer. Any other job only keeps them in its transcript.
          - type: 'null'
        note:
          type:
          - string
          - 'null'
          description: The judge's reasons, for the owner and the transcript.
          maxLength: 4000
        item_notes:
          oneOf:
          - $ref: '#/components/schemas/ItemNotes'
          - type: 'null'
      additionalProperties: false
    AnswerOutcome:
      type: object
      required:
      - comparison
      - outcome
      properties:
        comparison:
          type: string
        outcome:
          $ref: '#/components/schemas/Outcome'
    AnswerRequest:
      type: object
      required:
      - answers
      properties:
        judge:
          type:
          - string
          - 'null'
          description: The person or rig. Required, except with a personal link's token.
          maxLength: 200
          minLength: 1
        answers:
          type: array
          items:
            $ref: '#/components/schemas/Answer'
          maxItems: 1000
        next:
          type:
          - integer
          - 'null'
          format: int32
          description: |-
            Lease so many more. If no answer was new, as in a retry, the judge's unanswered leases come back first.
            The default is 0.
          maximum: 1000
          minimum: 0
      additionalProperties: false
      examples:
      - answers:
        - comparison: 6f1c22d0-41-9b07e3a5c4
          winner: left
        judge: rig-1
        next: 10
    Answers:
      type: object
      required:
      - status
      - outcomes
      - comparisons
      - answered
      properties:
        status:
          $ref: '#/components/schemas/Status'
        outcomes:
          type: array
          items:
            $ref: '#/components/schemas/AnswerOutcome'
          description: One for each answer, in order.
        comparisons:
          type: array
          items:
            $ref: '#/components/schemas/Comparison'
        answered:
          type: integer
          format: int64
          description: The job's answers so far, from all judges.
          minimum: 0
        answers_left:
          type:
          - integer
          - 'null'
          format: int32
          description: 'With `per_judge`: how many more answers this judge may give. At 0 they are done, unless the owner raises it.'
          minimum: 0
    Audit:
      type: object
      description: Whether judges disagreed more than `error_rate` allows. It cannot see a mistake that they all share.
      required:
      - consistent
      - verdict
      - summary
      - repeated_votes
      - ties
      properties:
        consistent:
          type: boolean
          description: False only if the verdict is `inconsistent`, which judges as declared get in at most 5% of jobs.
        verdict:
          $ref: '#/components/schemas/Verdict'
        summary:
          type: string
          description: The verdict in a sentence.
        repeated_votes:
          type: integer
          format: int64
          description: The votes in matches that had more than one.
          minimum: 0
        observed_error_rate:
          type:
          - number
          - 'null'
          format: double
          description: An estimate from those votes.
        suggested_error_rate:
          type:
          - number
          - 'null'
          format: double
          description: The `error_rate` to declare next time.
        ties:
          type: integer
          format: int64
          minimum: 0
    Basis:
      type: string
      description: |-
        `proof`: the confidence is a bound that holds if judges err at most at `error_rate`, or against a baseline if the
        comparisons are independent. `estimate`: it comes from a model of the judges.
      enum:
      - proof
      - estimate
    Better:
      type: string
      enum:
      - higher
      - lower
    Bin:
      type: object
      description: A group of items. Give every bin a `share`, or every bin a `count`, or every bin but the last a `limit`.
      required:
      - name
      properties:
        name:
          type: string
          example: A
          maxLength: 200
          minLength: 1
        share:
          type:
          - number
          - 'null'
          format: double
          description: Shares add up to 1. Each bin gets at least one item.
          maximum: 1
          exclusiveMinimum: 0
        count:
          type:
          - integer
          - 'null'
          format: int32
          description: Counts add up to the number of items.
          minimum: 1
        limit:
          type:
          - number
          - 'null'
          format: double
          description: 'With a `measure`: the worst value that it takes. Such a bin may stay empty.'
      additionalProperties: false
    Case:
      type: object
      description: Something that the items are tried on, such as a prompt or a recording.
      required:
      - id
      properties:
        id:
          type: string
          description: Distinct within its job, and at most 4,096 characters.
          example: q1
          maxLength: 4096
          minLength: 1
        text:
          type:
          - string
          - 'null'
          description: What judges read above the two outputs.
        media_url:
          type:
          - string
          - 'null'
          description: 'A reference to judge the outputs by: an http(s) URL, or what `POST /v1/media` returned.'
        data:
          description: Any JSON up to 100 levels deep, handed to rigs untouched. Its fields sort the cases into groups.
        outputs:
          type: object
          description: A text or an object for each item, by its id. The case is then asked only of the items that it lists.
          additionalProperties:
            oneOf:
            - type: string
            - $ref: '#/components/schemas/Output'
      additionalProperties: false
    CaseGroup:
      type: object
      required:
      - field
      - value
      - cases
      properties:
        field:
          type: string
        value:
          type: string
        cases:
          type: integer
          minimum: 0
    CasePage:
      type: object
      required:
      - cases
      - total
      - groups
      properties:
        cases:
          type: array
          items:
            $ref: '#/components/schemas/JudgedCase'
        total:
          type: integer
          description: How many cases the filter lets through.
          minimum: 0
        next_cursor:
          type:
          - string
          - 'null'
          description: Null on the last page.
        groups:
          type: array
          items:
            $ref: '#/components/schemas/CaseGroup'
          description: The job's groups of cases, whatever the filter. A field of `data` with up to 200 short values makes groups.
    CaseVote:
      type: object
      required:
      - left
      - right
      - winner
      properties:
        judge:
          type:
          - string
          - 'null'
          description: Null for an earlier vote that names none.
        left:
          type: string
          description: The items' ids.
        right:
          type: string
        winner:
          $ref: '#/components/schemas/Winner'
        values:
          oneOf:
          - $ref: '#/components/schemas/Values'
            description: In a job with a measure.
          - type: 'null'
        note:
          type:
          - string
          - 'null'
    CategoryWinner:
      type: object
      required:
      - name
      - item
      - confidence
      properties:
        name:
          type: string
        item:
          $ref: '#/components/schemas/Item'
        confidence:
          type: number
          format: double
          description: An estimate of the chance that it is the best of its category, or in a near-tie with that.
    Check:
      type: object
      description: One candidate against the baseline. Votes that were leased after the deciding one are not counted here.
      required:
      - item
      - outcome
      - win_rate
      - win_rate_low
      - win_rate_high
      - wins
      - losses
      - ties
      properties:
        item:
          $ref: '#/components/schemas/Item'
        outcome:
          $ref: '#/components/schemas/CheckOutcome'
        win_rate:
          type:
          - number
          - 'null'
          format: double
          description: The share of its votes that it won, with a tie as half. Null without votes.
        win_rate_low:
          type: number
          format: double
          description: The true win rate is over this, with the job's `confidence`, for all candidates together and whenever you look.
        win_rate_high:
          type: number
          format: double
          description: The true win rate is under this, in the same sense.
        wins:
          type: integer
          format: int32
          minimum: 0
        losses:
          type: integer
          format: int32
          minimum: 0
        ties:
          type: integer
          format: int32
          minimum: 0
        difference:
          oneOf:
          - $ref: '#/components/schemas/Difference'
            description: With a `measure`, once there are readings. With a `tolerance`, its range decides the outcome.
          - type: 'null'
    CheckOutcome:
      type: string
      description: |-
        `pass`: the claim is proved. `fail`: for `better`, a win rate under `near_tie` is proved, which is "not better by
        the margin"; for `not_worse`, one under 1/2. `undecided`: neither.
      enum:
      - pass
      - fail
      - undecided
    Claim:
      type: string
      description: 'What a candidate must show. `better`: a win rate over 1/2. `not_worse`: one over 1 - `near_tie`.'
      enum:
      - better
      - not_worse
    Comparison:
      type: object
      required:
      - id
      - left
      - right
      - expires_at
      properties:
        id:
          type: string
          description: Opaque.
          example: 6f1c22d0-41-9b07e3a5c4
        case:
          oneOf:
          - $ref: '#/components/schemas/Item'
            description: |-
              In a job with cases: the one that the two are compared on. If it has outputs, those are the `text` and
              `media_url` of `left` and `right`.
          - type: 'null'
        left:
          $ref: '#/components/schemas/Item'
        right:
          $ref: '#/components/schemas/Item'
        new:
          oneOf:
          - $ref: '#/components/schemas/Side'
            description: 'With `keep_one`: which of the two is new, if the other is kept from the judge''s last comparison.'
          - type: 'null'
        expires_at:
          type: string
          format: date-time
          description: After this, another judge may be given the vote.
        blind:
          type: boolean
          description: Present if the items' ids are the codes of a blind job.
    Correction:
      type: object
      required:
      - kind
      - at
      properties:
        kind:
          $ref: '#/components/schemas/CorrectionKind'
        at:
          type: string
          format: date-time
        judge:
          type:
          - string
          - 'null'
        item:
          type:
          - string
          - 'null'
          description: The id of the item that was withdrawn or restored.
    CorrectionKind:
      type: string
      enum:
      - taken_back
      - voided
      - withdrawn
      - restored
    Difference:
      type: object
      description: The candidate's reading less the baseline's, whichever way is better.
      required:
      - median
      - low
      - high
      - is_share
      properties:
        median:
          type: number
          format: double
          description: That of the pairs so far.
        low:
          type:
          - number
          - 'null'
          format: double
          description: |-
            The true median is at least this, with the job's `confidence`, for all candidates together and whenever you look.
            Null while too few pairs bound it.
        high:
          type:
          - number
          - 'null'
          format: double
          description: The true median is at most this, in the same sense.
        is_share:
          type: boolean
          description: Whether these are shares of the baseline's reading, as they are if the tolerance is a percentage, or in the unit.
    EasyToHard:
      type: object
      description: An estimate for judges who find the items easy to tell apart, and one for judges who find it hard.
      required:
      - easy
      - hard
      properties:
        easy:
          type: number
          format: double
        hard:
          type: number
          format: double
    EditRequest:
      type: object
      description: A field that is left out stays as it is, and one that is null is removed.
      required:
      - item
      properties:
        item:
          type: string
          description: The item's id, which never changes.
        label:
          type:
          - string
          - 'null'
        text:
          type:
          - string
          - 'null'
        media_url:
          type:
          - string
          - 'null'
        data:
          description: It replaces the item's `data` as a whole.
      additionalProperties: false
      examples:
      - item: cask-2
        label: Bourbon barrel
    EndedJob:
      type: object
      required:
      - id
      - status
      properties:
        id:
          type: string
          format: uuid
        title:
          type:
          - string
          - 'null'
        status:
          $ref: '#/components/schemas/Status'
        result:
          oneOf:
          - $ref: '#/components/schemas/JobResult'
          - type: 'null'
    Gap:
      type: object
      description: |-
        The database once lost some of the job's commits, and later ones were stored without them. The job goes on from the
        last commit before the gap. What was stored after it is kept, and does not count.
      required:
      - found_at
      - answers_left_out
      properties:
        found_at:
          type: string
          format: date-time
        answers_left_out:
          type: integer
          format: int64
          description: Those after the gap. How many were lost in it is not known.
          minimum: 0
    GivenVote:
      type: object
      description: A vote from before the job, by the items' ids.
      required:
      - winner
      - loser
      properties:
        winner:
          type: string
        loser:
          type: string
        judge:
          type:
          - string
          - 'null'
          description: Someone who judges the job under this name is taken for the same judge.
        tie:
          type:
          - boolean
          - 'null'
          description: The judge could not tell the two apart.
        left:
          type:
          - string
          - 'null'
          description: The id of the one that was shown on the left, or first. It lets the estimate allow for a favourite side.
        case:
          type:
          - string
          - 'null'
          description: The id of the job's case that it was given on.
      additionalProperties: false
    Health:
      type: object
      required:
      - status
      properties:
        status:
          type: string
          example: ok
    Invite:
      type: object
      description: 'A personal link: a judge token that speaks for one name.'
      required:
      - number
      - judge
      - revoked
      - judge_token
      - judge_url
      properties:
        number:
          type: integer
          format: int32
          minimum: 0
        judge:
          type: string
        own:
          type: array
          items:
            type: string
          description: The ids of their own work, if they have any.
        revoked:
          type: boolean
        judge_token:
          type: string
        judge_url:
          type: string
    InviteList:
      type: object
      required:
      - invites
      properties:
        invites:
          type: array
          items:
            $ref: '#/components/schemas/Invite'
    InviteRequest:
      type: object
      properties:
        judge:
          type:
          - string
          - 'null'
          maxLength: 200
          minLength: 1
        own:
          type:
          - array
          - 'null'
          items:
            type: string
          description: The ids of the items that are their own work, which they are not shown from now on. It replaces what they had.
      additionalProperties: false
      examples:
      - judge: judge-1
    Invitee:
      type: object
      description: A judge who gets a personal link.
      required:
      - name
      properties:
        name:
          type: string
          maxLength: 200
          minLength: 1
        own:
          type:
          - array
          - 'null'
          items:
            type: string
          description: The ids of the items that are their own work, which they are never shown.
      additionalProperties: false
    Item:
      type: object
      description: Something to be compared.
      required:
      - id
      properties:
        id:
          type: string
          description: Distinct within its job, and at most 4,096 characters.
          example: cask-17
          maxLength: 4096
          minLength: 1
        label:
          type:
          - string
          - 'null'
          description: The name that judges see in place of the id.
        text:
          type:
          - string
          - 'null'
          description: A longer text to judge.
        media_url:
          type:
          - string
          - 'null'
          description: 'An image, audio, video, PDF or web page: an http(s) URL, or what `POST /v1/media` returned.'
        data:
          description: Any JSON up to 100 levels deep, handed to rigs untouched.
      additionalProperties: false
    ItemNote:
      type: object
      description: A personal link gets only `item` and `text`.
      required:
      - item
      - text
      properties:
        id:
          type:
          - string
          - 'null'
          description: Opaque.
        item:
          type: string
          description: The id of the item that it is on.
        text:
          type: string
        judge:
          type:
          - string
          - 'null'
        withheld:
          type:
          - boolean
          - 'null'
          description: Whether the latest release left it out.
    ItemNotes:
      type: object
      description: A note on each item by itself. The owner may release it to the judge whose own work that is, without its author.
      properties:
        left:
          type:
          - string
          - 'null'
          maxLength: 4000
        right:
          type:
          - string
          - 'null'
          maxLength: 4000
      additionalProperties: false
    Job:
      type: object
      required:
      - id
      - status
      - phase
      - created_at
      - updated_at
      - n
      - top_k
      - picks
      - full_order
      - confidence
      - seed
      - lease_seconds
      - blind
      - show
      - text_format
      - plan
      - progress
      - judge_token
      - judge_url
      properties:
        id:
          type: string
          format: uuid
        status:
          $ref: '#/components/schemas/Status'
        phase:
          type: string
          description: |-
            `bracket`, `find_min`, `reduction`, `tester`, `tournament`, `race`, `adaptive`, `baseline`, or `done` once there
            is a result.
          example: bracket
        title:
          type:
          - string
          - 'null'
        round:
          type:
          - integer
          - 'null'
          format: int32
          description: From 2, for a job that continues another.
          minimum: 0
        question:
          type:
          - string
          - 'null'
        created_at:
          type: string
          format: date-time
        updated_at:
          type: string
          format: date-time
        n:
          type: integer
          format: int32
          description: The number of items, withdrawn ones included.
          minimum: 0
        cases:
          type:
          - integer
          - 'null'
          format: int32
          description: The number of cases, if the job has any.
          minimum: 0
        top_k:
          type: integer
          format: int32
          description: For bins, the size of the first; for bins by limits and a full order, 1.
          minimum: 0
        picks:
          type: integer
          format: int32
          minimum: 0
        bins:
          type:
          - array
          - 'null'
          items:
            $ref: '#/components/schemas/Bin'
          description: Each with its `count`, unless they are set by limits.
        full_order:
          type: boolean
        baseline:
          type:
          - string
          - 'null'
          description: The id of the item that all others are compared with, if there is one.
        claim:
          oneOf:
          - $ref: '#/components/schemas/Claim'
          - type: 'null'
        confidence:
          type: number
          format: double
          description: The confidence that was asked for.
        error_rate:
          type:
          - number
          - 'null'
          format: double
          description: Null but in a planned job. The next three are null where the strategy has no use for them.
        near_tie:
          type:
          - number
          - 'null'
          format: double
          description: |-
            A difference is no mistake if the better item would win less than this share of votes. For
            `adaptive`, and for `baseline`, where it is the margin and at least 0.501. The default is 0.55.
          maximum: 0.75
          minimum: 0.5
        budget:
          type:
          - integer
          - 'null'
          format: int32
          description: |-
            The job ends after so many answers. The default for `adaptive` is 30 an item, and with cases at least
            1,000; for `baseline` it is 2,000 a candidate.
          maximum: 1000000
          minimum: 1
        min_per_item:
          type:
          - integer
          - 'null'
          format: int32
          description: Each item is compared at least so often, before anything else. For `adaptive`; the default is 0.
          minimum: 0
        open_poll:
          type:
          - boolean
          - 'null'
          description: |-
            Anyone may come and vote, on a pair at most once, until the owner finishes the job: no confidence ends
            it, and its default budget is the highest. Its page asks for no name. For `adaptive`.
        keep_one:
          type:
          - boolean
          - 'null'
          description: 'For judges who walk from item to item: their next pair keeps one of their last. For `adaptive`.'
        category_field:
          type:
          - string
          - 'null'
          description: |-
            A field of the items' `data` that names each one's categories: an array, or a text in which commas
            or semicolons part them. Each of up to 100 categories gets a winner too. For `adaptive`.
        measure:
          oneOf:
          - $ref: '#/components/schemas/Measure'
            description: For `adaptive` and `baseline`.
          - type: 'null'
        panel_size:
          type:
          - integer
          - 'null'
          format: int32
          minimum: 0
        per_judge:
          type:
          - integer
          - 'null'
          format: int32
          minimum: 0
        seed:
          type: integer
          format: int64
          minimum: 0
        lease_seconds:
          type: integer
          format: int32
          minimum: 0
        blind:
          type: boolean
        show:
          type: array
          items:
            type: string
        text_format:
          $ref: '#/components/schemas/TextFormat'
        plan:
          $ref: '#/components/schemas/Plan'
        progress:
          $ref: '#/components/schemas/Progress'
        resting:
          type: array
          items:
            $ref: '#/components/schemas/Resting'
          description: The items that keep being skipped, if there are any. They are asked about ever more rarely, until one gets a vote.
        result:
          oneOf:
          - $ref: '#/components/schemas/JobResult'
          - type: 'null'
        gap:
          oneOf:
          - $ref: '#/components/schemas/Gap'
            description: Present if the job's log has a gap.
          - type: 'null'
        judge_token:
          type: string
          description: Opens this job's leases and answers, and nothing else.
        judge_url:
          type: string
          description: The page for people, and the link for `pairpick judge`. It holds the token.
        webhook:
          oneOf:
          - $ref: '#/components/schemas/Webhook'
          - type: 'null'
    JobList:
      type: object
      required:
      - jobs
      properties:
        jobs:
          type: array
          items:
            $ref: '#/components/schemas/JobSummary'
          description: Newest first.
        next_cursor:
          type:
          - string
          - 'null'
          description: Null on the last page.
    JobRequest:
      type: object
      properties:
        items:
          type: array
          items:
            oneOf:
            - type: string
              minLength: 1
            - $ref: '#/components/schemas/Item'
          description: Up to 1,000,000 ids or objects, with distinct ids; up to 10,000 for `adaptive`.
          minItems: 1
        cases:
          type: array
          items:
            oneOf:
            - type: string
              minLength: 1
            - $ref: '#/components/schemas/Case'
          description: Test cases, such as prompts. Each comparison is then of two items on one case, and the result is about further cases like these. Not with an `error_rate`.
          maxItems: 100000
          minItems: 1
        votes:
          type:
          - array
          - 'null'
          items:
            $ref: '#/components/schemas/GivenVote'
          description: Earlier votes on these items. They count in the standings, and not in the budget. For `adaptive`.
          maxItems: 1000000
        continue_from:
          type:
          - string
          - 'null'
          format: uuid
          description: |-
            In place of `items` and `votes`: a job whose items, cases and votes that stand this one starts from. Any
            `cases` are added to its own.
        judges:
          type:
          - array
          - 'null'
          items:
            $ref: '#/components/schemas/Invitee'
          description: A personal link is made for each. `GET /v1/jobs/{id}/invites` has them.
          maxItems: 10000
        title:
          type:
          - string
          - 'null'
          maxLength: 1000
        question:
          type:
          - string
          - 'null'
          description: What judges are asked about each pair.
          maxLength: 10000
        seed:
          type:
          - integer
          - 'null'
          format: int64
          description: Fixes every random draw. The promise needs it to be chosen without regard to the items.
          minimum: 0
        lease_seconds:
          type:
          - integer
          - 'null'
          format: int32
          description: How long a comparison is kept for the judge who was given it. The default is 300.
          maximum: 2592000
          minimum: 1
        max_comparisons:
          type:
          - integer
          - 'null'
          format: int64
          description: Refuse, with the quote, a plan that could cost more.
          minimum: 0
        blind:
          type:
          - boolean
          - 'null'
          description: Judges get a code in place of each id, no label, and of `data` only `show`. Media must be uploaded.
        show:
          type:
          - array
          - 'null'
          items:
            type: string
          description: The fields of an item's or a case's `data` that a judge's page shows, also in a blind job.
          maxItems: 50
        text_format:
          oneOf:
          - $ref: '#/components/schemas/TextFormat'
            description: How pages show an item's `text`. The default is `plain`.
          - type: 'null'
        webhook_url:
          type:
          - string
          - 'null'
          description: Is sent a signed POST when the job completes or is cancelled.
        webhook_secret:
          type:
          - string
          - 'null'
          description: '`whsec_` and the base64 of 24 to 64 bytes. One is made if you leave it out.'
        top_k:
          type:
          - integer
          - 'null'
          format: int64
          description: Each pick must be among so many best items. The default is `picks`.
          minimum: 1
        top_fraction:
          type:
          - number
          - 'null'
          format: double
          description: 'The same as a share: k = max(1, floor(fraction x n)).'
          maximum: 1
          exclusiveMinimum: 0
        picks:
          type:
          - integer
          - 'null'
          format: int32
          description: 'So many distinct items are wanted: with an `error_rate`, at most 100. The default is 1.'
          minimum: 1
        bins:
          type:
          - array
          - 'null'
          items:
            $ref: '#/components/schemas/Bin'
          description: 'In place of `top_k`: sort all items into these groups, best first. For `adaptive`.'
          maxItems: 100
          minItems: 2
        full_order:
          type:
          - boolean
          - 'null'
          description: 'In place of `top_k`: rank all items. For `adaptive`.'
        baseline:
          type:
          - string
          - 'null'
          description: |-
            In place of `top_k`: the id of the item that all others are compared with. Each of those is a
            candidate, and passes or fails with a proof. A quote takes any id.
        claim:
          oneOf:
          - $ref: '#/components/schemas/Claim'
            description: With a `baseline`. The default is `better`.
          - type: 'null'
        confidence:
          type:
          - number
          - 'null'
          format: double
          description: |-
            The chance that all picks are in the top k; for bins, the share of items in their right bin; for an
            order, the share of pairs in the right order; with a `baseline`, the chance that no pass or fail is
            wrong. The default is 0.95, and an estimate takes at most 0.999.
          maximum: 0.999999999999
          minimum: 0.5
        error_rate:
          type:
          - number
          - 'null'
          format: double
          description: The most that one answer is wrong. With it, the result is a proof; without it, an estimate.
          maximum: 0.49
          minimum: 0
        strategy:
          type: string
          description: The default is `baseline` with a `baseline`, `bracket` with an `error_rate`, and else `adaptive`.
          enum:
          - bracket
          - find_min
          - reduction_tester
          - reduction_tournament
          - reduction_race
          - adaptive
          - baseline
        constants:
          type: string
          description: For the paper's strategies. The default is `exact`.
          enum:
          - exact
          - published
        panel_size:
          type:
          - integer
          - 'null'
          format: int32
          description: So many people judge, each voting on a pair at most once. Leave it out if a judge may repeat a pair.
          maximum: 10000
          minimum: 1
        per_judge:
          type:
          - integer
          - 'null'
          format: int32
          description: Nobody is given more comparisons than this. Skips do not count.
          maximum: 1000000
          minimum: 1
        near_tie:
          type:
          - number
          - 'null'
          format: double
          description: |-
            A difference is no mistake if the better item would win less than this share of votes. For
            `adaptive`, and for `baseline`, where it is the margin and at least 0.501. The default is 0.55.
          maximum: 0.75
          minimum: 0.5
        budget:
          type:
          - integer
          - 'null'
          format: int32
          description: |-
            The job ends after so many answers. The default for `adaptive` is 30 an item, and with cases at least
            1,000; for `baseline` it is 2,000 a candidate.
          maximum: 1000000
          minimum: 1
        min_per_item:
          type:
          - integer
          - 'null'
          format: int32
          description: Each item is compared at least so often, before anything else. For `adaptive`; the default is 0.
          minimum: 0
        open_poll:
          type:
          - boolean
          - 'null'
          description: |-
            Anyone may come and vote, on a pair at most once, until the owner finishes the job: no confidence ends
            it, and its default budget is the highest. Its page asks for no name. For `adaptive`.
        keep_one:
          type:
          - boolean
          - 'null'
          description: 'For judges who walk from item to item: their next pair keeps one of their last. For `adaptive`.'
        category_field:
          type:
          - string
          - 'null'
          description: |-
            A field of the items' `data` that names each one's categories: an array, or a text in which commas
            or semicolons part them. Each of up to 100 categories gets a winner too. For `adaptive`.
        measure:
          oneOf:
          - $ref: '#/components/schemas/Measure'
            description: For `adaptive` and `baseline`.
          - type: 'null'
      additionalProperties: false
      examples:
      - items:
        - cask-1
        - cask-2
        - id: cask-3
          label: Sherry butt
        picks: 1
        question: Which tastes better?
        title: Autumn casks
    JobResult:
      type: object
      required:
      - basis
      - items
      - item
      - confidence
      - comparisons
      - no_difference
      - stopped_by
      - corrections
      properties:
        basis:
          $ref: '#/components/schemas/Basis'
        items:
          type: array
          items:
            $ref: '#/components/schemas/Item'
          description: |-
            The picks. For bins and orders this is the leader, and the standings have the rest. With a baseline, they are
            the candidates that passed, best first, or else the baseline.
        item:
          $ref: '#/components/schemas/Item'
          description: The first of `items`.
        confidence:
          type: number
          format: double
          description: |-
            What was reached. For a proof: all picks are in the top k with at least this chance, if judges erred at most
            at `error_rate`. For an estimate: the model's value of what the job's `confidence` means. With a baseline: no
            pass or fail is wrong, with at least this chance.
          example: 0.9519
        comparisons:
          type: integer
          format: int64
          minimum: 0
        earlier_votes:
          type:
          - integer
          - 'null'
          format: int64
          description: The votes from before the job, on which an estimate rests too.
          minimum: 0
        no_difference:
          type: boolean
          description: The votes of an estimate show no difference between the items, so `items` are not winners.
        stopped_by:
          $ref: '#/components/schemas/StoppedBy'
        checks:
          type:
          - array
          - 'null'
          items:
            $ref: '#/components/schemas/Check'
          description: 'With a baseline: one for each candidate that was not withdrawn, in the order of the items.'
        categories:
          type:
          - array
          - 'null'
          items:
            $ref: '#/components/schemas/CategoryWinner'
          description: 'With a `category_field`: the winner of each category that has an item left.'
        audit:
          oneOf:
          - $ref: '#/components/schemas/Audit'
            description: Every proof from an `error_rate` has one.
          - type: 'null'
        corrections:
          type: array
          items:
            $ref: '#/components/schemas/Correction'
          description: The confidence assumes that these were not chosen to steer the outcome.
    JobSummary:
      type: object
      description: A job in a list.
      required:
      - id
      - status
      - created_at
      - n
      - top_k
      - picks
      - full_order
      - answered
      - expected_comparisons
      - no_difference
      properties:
        id:
          type: string
          format: uuid
        status:
          $ref: '#/components/schemas/Status'
        title:
          type:
          - string
          - 'null'
        round:
          type:
          - integer
          - 'null'
          format: int32
          description: From 2, for a job that continues another.
          minimum: 0
        created_at:
          type: string
          format: date-time
        n:
          type: integer
          format: int32
          minimum: 0
        top_k:
          type: integer
          format: int32
          minimum: 0
        picks:
          type: integer
          format: int32
          minimum: 0
        bins:
          type:
          - array
          - 'null'
          items:
            $ref: '#/components/schemas/Bin'
        full_order:
          type: boolean
        answered:
          type: integer
          format: int64
          minimum: 0
        expected_comparisons:
          type: number
          format: double
        pick:
          oneOf:
          - $ref: '#/components/schemas/Item'
            description: The id and label of the result's first item.
          - type: 'null'
        no_difference:
          type: boolean
          description: The result's `no_difference`.
        too_close:
          type:
          - boolean
          - 'null'
          description: |-
            For an estimate: whether `pick` and another item could well change places. A job that ended under a release
            without it has none.
        baseline:
          oneOf:
          - $ref: '#/components/schemas/Item'
            description: The id and label of the job's baseline, if it has one.
          - type: 'null'
        outcome:
          oneOf:
          - $ref: '#/components/schemas/CheckOutcome'
            description: 'With a baseline and a result: `pass` if all candidates passed, and `fail` if any failed.'
          - type: 'null'
    Judge:
      type: object
      required:
      - name
      - voided
      - answers
      - done
      - ties
      - skips
      - holding
      properties:
        name:
          type: string
        voided:
          type: boolean
        answers:
          type: integer
          format: int64
          description: The answers that stand, ties included.
          minimum: 0
        answers_left:
          type:
          - integer
          - 'null'
          format: int32
          description: 'With `per_judge`: how many more answers this judge may give. At 0 they are done, unless the owner raises it.'
          minimum: 0
        done:
          type: boolean
          description: They have given their `per_judge`, or in an adaptive panel have seen every pair that they may.
        ties:
          type: integer
          format: int64
          minimum: 0
        skips:
          type: integer
          format: int64
          minimum: 0
        median_seconds:
          type:
          - number
          - 'null'
          format: double
          description: From lease to answer.
        left_share:
          type:
          - number
          - 'null'
          format: double
          description: Of the answers that chose a side. Sides are random, so this should be near a half.
        agreement:
          type:
          - number
          - 'null'
          format: double
          description: The share of other judges' votes on the same pairs that went the same way.
        reliability:
          type:
          - number
          - 'null'
          format: double
          description: 'In an adaptive job of votes, an estimate: 1 for a careful judge, 0 for a coin. Null once the judge is voided.'
        holding:
          type: integer
          description: Unanswered leases.
          minimum: 0
        holding_since:
          type:
          - string
          - 'null'
          format: date-time
    JudgeList:
      type: object
      required:
      - judges
      properties:
        judges:
          type: array
          items:
            $ref: '#/components/schemas/Judge'
    JudgeRequest:
      type: object
      properties:
        judge:
          type:
          - string
          - 'null'
          maxLength: 200
          minLength: 1
      additionalProperties: false
      examples:
      - judge: judge-1
    JudgedCase:
      type: object
      required:
      - case
      - votes
      - vote_count
      properties:
        case:
          $ref: '#/components/schemas/Case'
        votes:
          type: array
          items:
            $ref: '#/components/schemas/CaseVote'
          description: The first 200 that stand. The transcript has them all.
        vote_count:
          type: integer
          minimum: 0
    LeaseRequest:
      type: object
      properties:
        judge:
          type:
          - string
          - 'null'
          description: The person or rig. Required, except with a personal link's token.
          maxLength: 200
          minLength: 1
        limit:
          type:
          - integer
          - 'null'
          format: int32
          description: The default is 1. Fewer come back if the items are very large. An adaptive job learns most from small batches.
          maximum: 1000
          minimum: 1
        wait_seconds:
          type:
          - number
          - 'null'
          format: double
          description: Hold the request this long if there is no work. The default is 0.
          maximum: 60
          minimum: 0
      additionalProperties: false
      examples:
      - judge: rig-1
        limit: 10
    Leases:
      type: object
      required:
      - status
      - comparisons
      properties:
        status:
          $ref: '#/components/schemas/Status'
        question:
          type:
          - string
          - 'null'
          description: What judges are asked about each pair, if the job says.
        measure:
          oneOf:
          - $ref: '#/components/schemas/Measure'
            description: Present if the job takes `values` in place of a `winner`.
          - type: 'null'
        comparisons:
          type: array
          items:
            $ref: '#/components/schemas/Comparison'
          description: 'Empty while the job is `running` means: wait.'
        answers_left:
          type:
          - integer
          - 'null'
          format: int32
          description: 'With `per_judge`: how many more answers this judge may give. At 0 they are done, unless the owner raises it.'
          minimum: 0
    Limit:
      type: string
      description: What holds a candidate's comparisons down.
      enum:
      - cases
      - panel_size
      - budget
    Measure:
      type: object
      description: The judges are rigs that read numbers, and an answer has `values` in place of `winner`.
      required:
      - better
      properties:
        better:
          $ref: '#/components/schemas/Better'
        unit:
          type:
          - string
          - 'null'
          description: What results call the values.
          example: GHz
          maxLength: 40
          minLength: 1
        tolerance:
          oneOf:
          - type: number
            minimum: 0
          - type: string
            examples:
            - 2%
          description: 'A difference that is too small to matter: a number in the unit, or a percentage. It takes the place of `near_tie`.'
      additionalProperties: false
    NoteList:
      type: object
      required:
      - released
      - notes
      properties:
        released:
          type: boolean
        notes:
          type: array
          items:
            $ref: '#/components/schemas/ItemNote'
        next_cursor:
          type:
          - string
          - 'null'
          description: Null on the last page.
    Outcome:
      type: string
      description: |-
        `accepted`: it counts, once. `duplicate`: this judge already said so. `conflict`: this judge already said
        otherwise, and that stands. `late`: the lease moved on. `unknown`: it was never leased to this judge.
      enum:
      - accepted
      - duplicate
      - conflict
      - late
      - unknown
    Output:
      type: object
      description: What one item made of one case.
      properties:
        text:
          type:
          - string
          - 'null'
        media_url:
          type:
          - string
          - 'null'
          description: An http(s) URL, or what `POST /v1/media` returned.
      additionalProperties: false
    ParsedItems:
      type: object
      description: A list as it was read.
      required:
      - items
      - notes
      - columns
      properties:
        items:
          type: array
          items:
            $ref: '#/components/schemas/Item'
        notes:
          type: array
          items:
            type: string
          description: What was assumed, which the query parameters override, and each row that was left out.
        columns:
          type: array
          items:
            type: string
          description: A table's column names, or the keys of JSON objects.
      examples:
      - columns:
        - id
        - label
        items:
        - id: '007'
          label: Porto
        notes:
        - read as UTF-8
        - separated by ';'
    Plan:
      type: object
      description: What a strategy costs, and how sure its result will be.
      required:
      - strategy
      - basis
      - expected_comparisons
      - expected_is_upper_estimate
      - max_comparisons
      properties:
        strategy:
          type: string
          description: The default is `baseline` with a `baseline`, `bracket` with an `error_rate`, and else `adaptive`.
          enum:
          - bracket
          - find_min
          - reduction_tester
          - reduction_tournament
          - reduction_race
          - adaptive
          - baseline
        basis:
          $ref: '#/components/schemas/Basis'
        constants:
          type: string
          description: For the paper's strategies. The default is `exact`.
          enum:
          - exact
          - published
        failure_bound:
          type:
          - number
          - 'null'
          format: double
          description: |-
            For a proof: the most that the chance of a pick outside the top k can be, if judges err at most at `error_rate`.
            For `baseline`: the same of a wrong pass or fail.
        expected_comparisons:
          type: number
          format: double
          description: |-
            The mean cost when every answer errs at `error_rate`; with several picks, a close estimate of it; for
            `adaptive`, an estimate for middling judges, or with a `measure` the budget; for `baseline`, one for narrow differences.
        expected_is_upper_estimate:
          type: boolean
        max_comparisons:
          type: integer
          format: int64
          description: Never passed, except by asking again after a correction.
          minimum: 0
        estimated_comparisons:
          oneOf:
          - $ref: '#/components/schemas/EasyToHard'
            description: |-
              For `adaptive` without a `measure`: the mean cost, within the budget. For `baseline`: the same for clear and for
              narrow differences.
          - type: 'null'
        estimated_confidence:
          oneOf:
          - $ref: '#/components/schemas/EasyToHard'
            description: 'For `adaptive` without a `measure`: the confidence to expect at the end.'
          - type: 'null'
        too_few:
          oneOf:
          - $ref: '#/components/schemas/TooFew'
            description: For `baseline`, if the cases, the panel or the budget may not be enough.
          - type: 'null'
        sample_size:
          type:
          - integer
          - 'null'
          format: int32
          description: The items that a knockout seats.
          minimum: 0
        rounds:
          type:
          - array
          - 'null'
          items:
            $ref: '#/components/schemas/Round'
          description: A knockout's rules, from the first round to the final.
        sets:
          type:
          - integer
          - 'null'
          format: int32
          description: A reduction's number of sets.
          minimum: 0
        set_size:
          type:
          - integer
          - 'null'
          format: int32
          minimum: 0
        alternatives:
          type:
          - array
          - 'null'
          items:
            $ref: '#/components/schemas/Plan'
          description: 'In a quote: what the other strategies would cost. Those that cannot honour the panel are left out.'
      examples:
      - basis: proof
        expected_comparisons: 2.18
        expected_is_upper_estimate: false
        failure_bound: 0.028
        max_comparisons: 3
        rounds:
        - margin: 2
          max_votes: 3
        sample_size: 2
        strategy: bracket
    PlanRequest:
      type: object
      required:
      - n
      properties:
        n:
          type: integer
          format: int32
          description: The number of items.
          maximum: 1000000
          minimum: 1
        cases:
          type:
          - integer
          - 'null'
          format: int32
          description: The number of cases, if the job would have any.
          maximum: 100000
          minimum: 1
        top_k:
          type:
          - integer
          - 'null'
          format: int64
          description: Each pick must be among so many best items. The default is `picks`.
          minimum: 1
        top_fraction:
          type:
          - number
          - 'null'
          format: double
          description: 'The same as a share: k = max(1, floor(fraction x n)).'
          maximum: 1
          exclusiveMinimum: 0
        picks:
          type:
          - integer
          - 'null'
          format: int32
          description: 'So many distinct items are wanted: with an `error_rate`, at most 100. The default is 1.'
          minimum: 1
        bins:
          type:
          - array
          - 'null'
          items:
            $ref: '#/components/schemas/Bin'
          description: 'In place of `top_k`: sort all items into these groups, best first. For `adaptive`.'
          maxItems: 100
          minItems: 2
        full_order:
          type:
          - boolean
          - 'null'
          description: 'In place of `top_k`: rank all items. For `adaptive`.'
        baseline:
          type:
          - string
          - 'null'
          description: |-
            In place of `top_k`: the id of the item that all others are compared with. Each of those is a
            candidate, and passes or fails with a proof. A quote takes any id.
        claim:
          oneOf:
          - $ref: '#/components/schemas/Claim'
            description: With a `baseline`. The default is `better`.
          - type: 'null'
        confidence:
          type:
          - number
          - 'null'
          format: double
          description: |-
            The chance that all picks are in the top k; for bins, the share of items in their right bin; for an
            order, the share of pairs in the right order; with a `baseline`, the chance that no pass or fail is
            wrong. The default is 0.95, and an estimate takes at most 0.999.
          maximum: 0.999999999999
          minimum: 0.5
        error_rate:
          type:
          - number
          - 'null'
          format: double
          description: The most that one answer is wrong. With it, the result is a proof; without it, an estimate.
          maximum: 0.49
          minimum: 0
        strategy:
          type: string
          description: The default is `baseline` with a `baseline`, `bracket` with an `error_rate`, and else `adaptive`.
          enum:
          - bracket
          - find_min
          - reduction_tester
          - reduction_tournament
          - reduction_race
          - adaptive
          - baseline
        constants:
          type: string
          description: For the paper's strategies. The default is `exact`.
          enum:
          - exact
          - published
        panel_size:
          type:
          - integer
          - 'null'
          format: int32
          description: So many people judge, each voting on a pair at most once. Leave it out if a judge may repeat a pair.
          maximum: 10000
          minimum: 1
        per_judge:
          type:
          - integer
          - 'null'
          format: int32
          description: Nobody is given more comparisons than this. Skips do not count.
          maximum: 1000000
          minimum: 1
        near_tie:
          type:
          - number
          - 'null'
          format: double
          description: |-
            A difference is no mistake if the better item would win less than this share of votes. For
            `adaptive`, and for `baseline`, where it is the margin and at least 0.501. The default is 0.55.
          maximum: 0.75
          minimum: 0.5
        budget:
          type:
          - integer
          - 'null'
          format: int32
          description: |-
            The job ends after so many answers. The default for `adaptive` is 30 an item, and with cases at least
            1,000; for `baseline` it is 2,000 a candidate.
          maximum: 1000000
          minimum: 1
        min_per_item:
          type:
          - integer
          - 'null'
          format: int32
          description: Each item is compared at least so often, before anything else. For `adaptive`; the default is 0.
          minimum: 0
        open_poll:
          type:
          - boolean
          - 'null'
          description: |-
            Anyone may come and vote, on a pair at most once, until the owner finishes the job: no confidence ends
            it, and its default budget is the highest. Its page asks for no name. For `adaptive`.
        keep_one:
          type:
          - boolean
          - 'null'
          description: 'For judges who walk from item to item: their next pair keeps one of their last. For `adaptive`.'
        category_field:
          type:
          - string
          - 'null'
          description: |-
            A field of the items' `data` that names each one's categories: an array, or a text in which commas
            or semicolons part them. Each of up to 100 categories gets a winner too. For `adaptive`.
        measure:
          oneOf:
          - $ref: '#/components/schemas/Measure'
            description: For `adaptive` and `baseline`.
          - type: 'null'
      additionalProperties: false
      examples:
      - confidence: 0.95
        error_rate: 0.1
        n: 100
        top_k: 10
    Problem:
      type: object
      description: An error (RFC 9457). A refused request has changed nothing.
      required:
      - title
      - status
      - code
      - detail
      properties:
        title:
          type: string
        status:
          type: integer
          format: int32
          minimum: 0
        code:
          type: string
          description: A stable name for programs to match on.
        detail:
          type: string
          description: The field and the remedy, for people.
        best_confidence:
          type:
          - number
          - 'null'
          format: double
          description: 'With `unreachable_confidence`: the most that this panel can promise.'
        panel_size_needed:
          type:
          - integer
          - 'null'
          format: int32
          description: 'With `unreachable_confidence`: the smallest panel that would do, or null if none would.'
          minimum: 0
        plan:
          oneOf:
          - $ref: '#/components/schemas/Plan'
            description: 'With `over_budget` and `plan_too_large`: the quote that was refused.'
          - type: 'null'
      examples:
      - code: invalid_value
        detail: confidence must be from 0.5 to 0.999999999999; for 95%, write 0.95
        status: 422
        title: Unprocessable Entity
    Progress:
      type: object
      required:
      - answered
      - leased
      - estimated_fraction
      - estimated_comparisons_left
      - matches_needing_a_new_judge
      properties:
        answered:
          type: integer
          format: int64
          description: 'The answers that stand: neither skips nor struck by a correction.'
          minimum: 0
        leased:
          type: integer
          description: Comparisons that are out with judges.
          minimum: 0
        estimated_fraction:
          type: number
          format: double
          description: An estimate of the share that is done, from 0 to 1.
        estimated_comparisons_left:
          type: integer
          format: int64
          minimum: 0
        round:
          type:
          - integer
          - 'null'
          format: int32
          description: The knockout's round in play, from 1. A tournament's qualifiers are round 0.
          minimum: 0
        rounds:
          type:
          - integer
          - 'null'
          format: int32
          minimum: 0
        sets_done:
          type:
          - integer
          - 'null'
          format: int32
          minimum: 0
        sets:
          type:
          - integer
          - 'null'
          format: int32
          minimum: 0
        tester_phase:
          type:
          - integer
          - 'null'
          format: int32
          minimum: 0
        matches_needing_a_new_judge:
          type: integer
          description: 'Matches that wait for someone new: every judge so far has seen them in a panel, or has given their quota.'
          minimum: 0
    RaiseRequest:
      type: object
      description: Give one or both. Neither can be lowered.
      properties:
        per_judge:
          type:
          - integer
          - 'null'
          format: int32
          maximum: 1000000
          minimum: 1
        budget:
          type:
          - integer
          - 'null'
          format: int32
          description: For `adaptive`. The job still ends at its budget, so more for each judge may need a larger one.
          maximum: 1000000
          minimum: 1
      additionalProperties: false
      examples:
      - budget: 240
        per_judge: 8
    ReleaseRequest:
      type: object
      properties:
        withhold:
          type: array
          items:
            type: string
          description: The ids of the notes that nobody but the owner is to read. It replaces the list of an earlier release.
      additionalProperties: false
      examples:
      - withhold: []
    Resting:
      type: object
      required:
      - item
      - skipped_by
      properties:
        item:
          type: string
          description: Its id.
        skipped_by:
          type: array
          items:
            type: string
          description: The first 20 judges who skipped it since its last vote.
    RestoreRequest:
      type: object
      required:
      - item
      properties:
        item:
          type: string
          description: The item's id.
      additionalProperties: false
      examples:
      - item: cask-2
    Round:
      type: object
      description: A match ends when one item leads by `margin`, or cannot be caught within `max_votes`.
      required:
      - margin
      - max_votes
      properties:
        margin:
          type: integer
          format: int32
          minimum: 0
        max_votes:
          type: integer
          format: int32
          minimum: 0
    Side:
      type: string
      enum:
      - left
      - right
    Standing:
      type: object
      description: One item's row. All but the counts of votes is an estimate.
      required:
      - rank
      - item
      - score
      - score_low
      - score_high
      - rank_low
      - rank_high
      - chance_top_k
      - win_rate
      - wins
      - losses
      - ties
      properties:
        rank:
          type: integer
          format: int32
          description: From 1, by `score`.
          minimum: 0
        item:
          $ref: '#/components/schemas/Item'
        score:
          type: number
          format: double
          description: |-
            The mean item has 0. A lead over the next item is the log-odds of the votes that it would win from it, with a
            tie as half: a lead of 1 wins 73%.
        score_low:
          type:
          - number
          - 'null'
          format: double
          description: |-
            `score_low` to `score_high` holds the true score nine times in ten. Both, and `win_rate`, are null in a job that
            ended under a release without them.
        score_high:
          type:
          - number
          - 'null'
          format: double
        rank_low:
          type: integer
          format: int32
          description: '`rank_low` to `rank_high` holds the true rank nine times in ten.'
          minimum: 0
        rank_high:
          type: integer
          format: int32
          minimum: 0
        chance_top_k:
          type: number
          format: double
          description: The chance of being among the job's `top_k`.
        win_rate:
          type:
          - number
          - 'null'
          format: double
          description: The share of votes that it would win against the other items, with a tie as half.
        bin:
          type:
          - string
          - 'null'
          description: The name of its bin, if bins were asked for.
        wins:
          type: integer
          format: int32
          minimum: 0
        losses:
          type: integer
          format: int32
          minimum: 0
        ties:
          type: integer
          format: int32
          minimum: 0
        value:
          type:
          - number
          - 'null'
          format: double
          description: |-
            These five come with a `measure`. This is its true value, or with cases that on a typical one. Null for an item
            that was never read.
        value_low:
          type:
          - number
          - 'null'
          format: double
          description: '`value_low` to `value_high` holds the true value nine times in ten.'
        value_high:
          type:
          - number
          - 'null'
          format: double
        unit:
          type:
          - string
          - 'null'
          description: If the measure names one.
        readings:
          type:
          - integer
          - 'null'
          format: int32
          description: How often it was read.
          minimum: 0
    Standings:
      type: object
      required:
      - basis
      - estimated_confidence
      - no_difference
      - warnings
      - standings
      - not_listed
      properties:
        basis:
          $ref: '#/components/schemas/Basis'
          description: Always `estimate`.
        estimated_confidence:
          type: number
          format: double
          description: How right these standings are for what the job asks, in the sense of its `confidence`.
        no_difference:
          type: boolean
          description: The votes would be nothing unusual among equal items, so the first row is no winner.
        warnings:
          type: array
          items:
            $ref: '#/components/schemas/Warning'
          description: What makes the estimate doubtful. Sound votes draw none.
        scale_reliability:
          type:
          - number
          - 'null'
          format: double
          description: |-
            For a full order: the scale separation reliability of comparative judgement, which is the share of the scores'
            variance that is not error. It is an estimate, and pairs that are chosen adaptively inflate it.
        categories:
          type:
          - array
          - 'null'
          items:
            $ref: '#/components/schemas/CategoryWinner'
          description: 'With a `category_field`: who leads each category.'
        standings:
          type: array
          items:
            $ref: '#/components/schemas/Standing'
          description: Best first. Withdrawn items have no row.
        not_listed:
          type: integer
          format: int32
          description: 'In a job of over 10,000 items: those that have no row, since they were never compared. Ranks leave them out.'
          minimum: 0
        next_cursor:
          type:
          - string
          - 'null'
          description: Null on the last page.
    Status:
      type: string
      enum:
      - running
      - paused
      - completed
      - cancelled
    StoppedBy:
      type: string
      description: |-
        `exhausted`: the whole panel has seen every pair, or the cases ran out or are too few for more votes to help.
        `owner`: the job was finished early.
      enum:
      - confidence
      - budget
      - exhausted
      - owner
    TextFormat:
      type: string
      description: Markdown is rendered with no raw HTML and no images.
      enum:
      - plain
      - markdown
    TooFew:
      type: object
      description: A candidate can get fewer comparisons than a narrow difference takes, so it may well end undecided.
      required:
      - limit
      - comparisons
      - needed
      - win_rate_needed
      properties:
        limit:
          $ref: '#/components/schemas/Limit'
        comparisons:
          type: integer
          format: int32
          description: What it can get.
          minimum: 0
        needed:
          $ref: '#/components/schemas/EasyToHard'
          description: An estimate of what it takes, for a clear and for a narrow difference.
        win_rate_needed:
          type:
          - number
          - 'null'
          format: double
          description: The least share of its `comparisons` that proves a pass, without ties. Null if all of them would not.
    UndoRequest:
      type: object
      properties:
        judge:
          type:
          - string
          - 'null'
          maxLength: 200
          minLength: 1
        comparison:
          type:
          - string
          - 'null'
          description: If given, the request is refused unless this is the judge's last answer.
      additionalProperties: false
      examples:
      - comparison: 6f1c22d0-41-9b07e3a5c4
        judge: judge-1
    Upload:
      type: object
      required:
      - media_url
      properties:
        media_url:
          type: string
          description: Use this as an item's `media_url` within a day.
          example: /media/3f0c9a7e5b1d4c28a6e40b9d2f71c853.jpg
        warning:
          type:
          - string
          - 'null'
          description: What is wrong with a picture that was kept though it is damaged. Pages show a part of it, or nothing.
    Values:
      type: object
      description: The two readings of one comparison. Take them close together, so that they share any drift.
      required:
      - left
      - right
      properties:
        left:
          type: number
          format: double
        right:
          type: number
          format: double
      additionalProperties: false
    Verdict:
      type: string
      enum:
      - consistent
      - inconsistent
      - too_few_repeats
    Warning:
      type: object
      required:
      - code
      - detail
      properties:
        code:
          $ref: '#/components/schemas/WarningCode'
        detail:
          type: string
          description: The warning in a sentence or two, for people.
        judge:
          type:
          - string
          - 'null'
          description: The judge whom it is about, if it is about one.
    WarningCode:
      type: string
      description: |-
        `side_bias`: a judge, or all of them, favour a side. `fixed_opinions`: a judge has met the same pairs many times and
        never differed. `disconnected`: some items have no chain of votes to the others. `few_cases`: more cases would
        help, and more votes on these would not. `unsettled`: two runs of the sampler still disagree. Later releases may add
        codes.
      enum:
      - side_bias
      - fixed_opinions
      - disconnected
      - few_cases
      - unsettled
    Webhook:
      type: object
      required:
      - url
      - secret
      - state
      - attempts
      properties:
        url:
          type: string
        secret:
          type: string
        state:
          $ref: '#/components/schemas/WebhookState'
        attempts:
          type: integer
          format: int64
        next_attempt_at:
          type:
          - string
          - 'null'
          format: date-time
        last_error:
          type:
          - string
          - 'null'
    WebhookEvent:
      type: object
      description: The body of a webhook.
      required:
      - type
      - timestamp
      - data
      properties:
        type:
          type: string
          description: '`job.completed` or `job.cancelled`.'
        timestamp:
          type: string
          format: date-time
        data:
          $ref: '#/components/schemas/EndedJob'
    WebhookState:
      type: string
      enum:
      - waiting
      - pending
      - delivered
      - failed
    Winner:
      type: string
      description: The better item. A `tie` is half a vote each way, or in a planned match a seeded coin. A `skip` is no vote.
      enum:
      - left
      - right
      - tie
      - skip
    WithdrawRequest:
      type: object
      required:
      - item
      properties:
        item:
          type: string
          description: The item's id.
      additionalProperties: false
      examples:
      - item: cask-2
  responses:
    Forbidden:
      description: The token is not for this
      headers:
        X-Request-Id:
          schema:
            type: string
          description: Names this request in the server's log
      content:
        application/problem+json:
          schema:
            $ref: '#/components/schemas/Problem'
    Invalid:
      description: An invalid value or an unknown field
      headers:
        X-Request-Id:
          schema:
            type: string
          description: Names this request in the server's log
      content:
        application/problem+json:
          schema:
            $ref: '#/components/schemas/Problem'
    Malformed:
      description: The body is not JSON, or was cut short
      headers:
        X-Request-Id:
          schema:
            type: string
          description: Names this request in the server's log
      content:
        application/problem+json:
          schema:
            $ref: '#/components/schemas/Problem'
    NotFound:
      description: There is no such thing
      headers:
        X-Request-Id:
          schema:
            type: string
          description: Names this request in the server's log
      content:
        application/problem+json:
          schema:
            $ref: '#/components/schemas/Problem'
    TooLarge:
      description: The body is too large
      headers:
        X-Request-Id:
          schema:
            type: string
          description: Names this request in the server's log
      content:
        application/problem+json:
          schema:
            $ref: '#/components/schemas/Problem'
    TooMany:
      description: A limit was reached; see Retry-After
      headers:
        Retry-After:
          schema:
            type: string
          description: The seconds to wait
        X-Request-Id:
          schema:
            type: string
          description: Names this request in the server's log
      content:
        application/problem+json:
          schema:
            $ref: '#/components/schemas/Problem'
    TooSlow:
      description: The body arrived too slowly
      headers:
        X-Request-Id:
          schema:
            type: string
          description: Names this request in the server's log
      content:
        application/problem+json:
          schema:
            $ref: '#/components/schemas/Problem'
    Unauthorized:
      description: No token, or an unknown or revoked one
      headers:
        WWW-Authenticate:
          schema:
            type: string
          description: '`Bearer`'
        X-Request-Id:
          schema:
            type: string
          description: Names this request in the server's log
      content:
        application/problem+json:
          schema:
            $ref: '#/components/schemas/Problem'
    Unavailable:
      description: The database is away, or the server is overloaded; see Retry-After
      headers:
        Retry-After:
          schema:
            type: string
          description: The seconds to wait
        X-Request-Id:
          schema:
            type: string
          description: Names this request in the server's log
      content:
        application/problem+json:
          schema:
            $ref: '#/components/schemas/Problem'
    WrongState:
      description: The job's state does not allow it
      headers:
        X-Request-Id:
          schema:
            type: string
          description: Names this request in the server's log
      content:
        application/problem+json:
          schema:
            $ref: '#/components/schemas/Problem'
  securitySchemes:
    bearer:
      type: http
      scheme: bearer
      description: The owner's key, or a job's judge token.
security:
- bearer: []
tags:
- name: jobs
  description: Quotes and jobs. These need the owner's key.
- name: judging
  description: A job's judge token opens these.
- name: corrections
  description: For a bracket or an adaptive job that has not ended. The result lists them.
- name: judges
  description: Who judges, and their personal links.
- name: items
  description: Item lists and media, and changes to a job's items.
- name: system
  description: Health, metrics and this document.
