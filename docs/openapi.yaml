openapi: 3.1.0
info:
  title: parsemark
  version: "1"
  description: >
    Marks parsing homework with the same engine and report as `parsemark check`. The server keeps nothing between
    requests, and no route gives a solution or a file of the served folder. Fields may be added to version 1, but
    none is renamed or removed.
servers:
  - url: /api/v1

paths:
  /health:
    get:
      operationId: health
      summary: Whether the server is up
      responses:
        "200":
          description: It is.
          content:
            application/json:
              schema:
                type: object
                required: [status, exercises]
                properties:
                  status: {const: ok}
                  exercises: {type: integer, description: How many are served.}

  /openapi.yaml:
    get:
      operationId: describe
      summary: This file
      responses:
        "200":
          description: The description of the API.
          content:
            text/plain:
              schema: {type: string}

  /exercises:
    get:
      operationId: listExercises
      summary: The exercises, in the order of their names
      responses:
        "200":
          description: The list.
          content:
            application/json:
              schema:
                type: object
                required: [exercises]
                properties:
                  exercises: {type: array, items: {$ref: "#/components/schemas/ExerciseSummary"}}

  /exercises/{name}:
    get:
      operationId: getExercise
      summary: An exercise's grammar, questions and blank forms
      parameters:
        - $ref: "#/components/parameters/name"
        - $ref: "#/components/parameters/variant"
      responses:
        "200":
          description: The exercise, without its solution.
          content:
            application/json:
              schema: {$ref: "#/components/schemas/Exercise"}
        "400": {$ref: "#/components/responses/BadRequest"}
        "404": {$ref: "#/components/responses/NotFound"}

  /exercises/{name}/check:
    post:
      operationId: check
      summary: Mark an answer
      parameters:
        - $ref: "#/components/parameters/name"
        - $ref: "#/components/parameters/variant"
        - $ref: "#/components/parameters/task"
        - $ref: "#/components/parameters/filename"
        - name: disclose
          in: query
          description: The report tells no more than the least of this, the server's level and the rubric's.
          schema: {$ref: "#/components/schemas/Disclosure"}
        - name: reading
          in: query
          description: Adds each task's `reading` and `trees`, each finding's `spot`, and the report's `document`.
          schema: {type: boolean, default: false}
      requestBody: {$ref: "#/components/requestBodies/Answer"}
      responses:
        "200":
          description: The report, also for an answer that is wrong, empty or unreadable.
          content:
            application/json:
              schema: {$ref: "#/components/schemas/Report"}
        "400": {$ref: "#/components/responses/BadRequest"}
        "404": {$ref: "#/components/responses/NotFound"}
        "411": {$ref: "#/components/responses/LengthRequired"}
        "413": {$ref: "#/components/responses/TooLarge"}

  /exercises/{name}/text:
    post:
      operationId: text
      summary: An answer's plain text, task by task
      description: Markup is removed, and a table's cells have tabs between them. A file that cannot be read is left out.
      parameters:
        - $ref: "#/components/parameters/name"
        - $ref: "#/components/parameters/variant"
        - $ref: "#/components/parameters/task"
        - $ref: "#/components/parameters/filename"
      requestBody: {$ref: "#/components/requestBodies/Answer"}
      responses:
        "200":
          description: The lines that a file's name or a heading gives to each task.
          content:
            application/json:
              schema:
                type: object
                required: [tasks]
                properties:
                  tasks:
                    type: array
                    items:
                      type: object
                      required: [id, lines]
                      properties:
                        id: {type: string}
                        lines: {type: array, items: {type: string}}
        "400": {$ref: "#/components/responses/BadRequest"}
        "404": {$ref: "#/components/responses/NotFound"}
        "411": {$ref: "#/components/responses/LengthRequired"}
        "413": {$ref: "#/components/responses/TooLarge"}

  /exercises/{name}/run:
    post:
      operationId: run
      summary: Run the answer's own LR or LL(1) table on an input
      description: >
        The solution plays no part. `task` may be left out where just one task has `can_run`. Where the table's
        conflicts leave a choice, the run is one that accepts if any does.
      parameters:
        - $ref: "#/components/parameters/name"
        - $ref: "#/components/parameters/variant"
        - $ref: "#/components/parameters/task"
        - $ref: "#/components/parameters/filename"
        - name: input
          in: query
          description: At most 100 of the grammar's terminals, with or without spaces. Left out, the empty input.
          schema: {type: string}
          example: id * id
      requestBody: {$ref: "#/components/requestBodies/Answer"}
      responses:
        "200":
          description: The steps and the tree.
          content:
            application/json:
              schema: {$ref: "#/components/schemas/Run"}
        "400": {$ref: "#/components/responses/BadRequest"}
        "404": {$ref: "#/components/responses/NotFound"}
        "411": {$ref: "#/components/responses/LengthRequired"}
        "413": {$ref: "#/components/responses/TooLarge"}
        "422": {$ref: "#/components/responses/Unprocessable"}

components:
  parameters:
    name:
      name: name
      in: path
      required: true
      description: The name of the folder that holds the exercise.yaml.
      schema: {type: string}
    variant:
      name: variant
      in: query
      description: The key of a variant, for an exercise with `has_variants`. Left out, the exercise as it is written.
      schema: {type: string, maxLength: 100}
    task:
      name: task
      in: query
      description: Only the task with this id. A file that is named after no task then answers it.
      schema: {type: string}
    filename:
      name: filename
      in: query
      description: The name of a raw body, such as `table.csv`, which answers the task `table`.
      schema: {type: string, default: answer}

  requestBodies:
    Answer:
      description: >
        Anything that `parsemark check` reads: text, CSV, Markdown, HTML, LaTeX, PDF, an office file, or a zip of
        them. The format is recognised by the content, whatever the content type.
      content:
        "*/*":
          schema: {type: string, contentMediaType: application/octet-stream}
        multipart/form-data:
          schema:
            type: object
            description: Each part is a file, named by its file name or, without one, by its field.
            additionalProperties: {type: string, contentMediaType: application/octet-stream}

  responses:
    BadRequest:
      description: An unknown parameter, a value that it cannot have, or a malformed body.
      content: &error
        application/json:
          schema: {$ref: "#/components/schemas/Error"}
    NotFound:
      description: There is no such exercise or task.
      content: *error
    LengthRequired:
      description: A multipart body was chunked or compressed.
      content: *error
    TooLarge:
      description: Past one of the server's limits, which the message names.
      content: *error
    Unprocessable:
      description: The answer holds no table, or the input is not made of terminals.
      content: *error

  schemas:
    Error:
      type: object
      required: [error]
      properties:
        error:
          type: object
          required: [status, message]
          properties:
            status: {type: integer}
            message: {type: string, description: "The cause and the next step, fit to show to a student."}

    Disclosure: {type: string, enum: [score, location, hint, full]}

    ExerciseSummary:
      type: object
      required: [name, title, description, max_score, has_variants, tasks]
      properties:
        name: {type: string}
        title: {type: string}
        description: {type: string}
        max_score: {type: number}
        has_variants: {type: boolean}
        tasks:
          type: array
          items:
            type: object
            required: [id, kind, title, points, can_run]
            properties:
              id: {type: string}
              kind: {type: string}
              title: {type: string}
              points: {type: number}
              can_run: {type: boolean, description: Its answer is a table that `run` takes.}

    Exercise:
      allOf:
        - $ref: "#/components/schemas/ExerciseSummary"
        - type: object
          required: [template]
          properties:
            template:
              type: object
              description: What `parsemark template --format json` prints.
              required: [grammar, tasks]
              properties:
                grammar: {type: array, items: {type: string}, description: "The numbered rules, then the precedence."}
                tasks:
                  type: array
                  items:
                    type: object
                    required: [id, heading, question, grammar, sheet]
                    properties:
                      id: {type: string}
                      heading: {type: string, description: "In an answer, this line starts the task's section."}
                      question: {type: string}
                      grammar: {type: array, items: {type: string}, description: Empty unless the task has its own.}
                      sheet: {$ref: "#/components/schemas/Sheet"}

    Sheet:
      type: object
      description: A table or, with an empty header, lines of text, each a row of one cell.
      required: [groups, header, rows, fixed_rows]
      properties:
        groups:
          type: array
          description: Labels over several columns, such as ACTION, from the first column on.
          items:
            type: object
            properties:
              label: {type: string}
              columns: {type: integer}
        header: {type: array, items: {type: string}}
        rows: {type: array, items: {type: array, items: {type: string}}}
        fixed_rows: {type: boolean, description: "The rows are given, and the student adds none."}

    Report:
      type: object
      description: What `parsemark check --format json` prints.
      required: [format, score, max_score, needs_review, disclosure, tasks, notes]
      properties:
        format: {const: 1}
        title: {type: string}
        variant: {type: string, description: The key of the variant that was marked. Absent where there is none.}
        score: {type: number}
        max_score: {type: number}
        needs_review: {type: boolean}
        disclosure: {$ref: "#/components/schemas/Disclosure"}
        notes: {type: array, items: {$ref: "#/components/schemas/Note"}}
        document:
          type: array
          description: All that was sent, piece by piece.
          items:
            type: object
            required: [fate, tasks, span, lines]
            properties:
              fate: {enum: [answer, attempt, heading, quotation, picture, unclaimed]}
              tasks: {type: array, items: {type: string}}
              span: {$ref: "#/components/schemas/Span"}
              lines: {type: array, items: {type: string}}
        tasks:
          type: array
          items:
            type: object
            required: [id, kind, status, score, max_score, needs_review, findings, causes, notes]
            properties:
              id: {type: string}
              kind: {type: string}
              status: {enum: [correct, incorrect, missing, unreadable]}
              score: {type: number}
              max_score: {type: number}
              needs_review: {type: boolean}
              findings: {type: array, items: {$ref: "#/components/schemas/Finding"}}
              causes: {type: array, items: {$ref: "#/components/schemas/Cause"}}
              notes: {type: array, items: {$ref: "#/components/schemas/Note"}}
              spans: {type: array, description: What the answer was read from., items: {$ref: "#/components/schemas/Span"}}
              reading: {$ref: "#/components/schemas/Sheet", description: The answer as it was understood.}
              trees: {type: array, items: {$ref: "#/components/schemas/Tree"}}

    Tree:
      type: object
      description: A parse tree in the answer. Its root is the first node.
      required: [caption, nodes]
      properties:
        caption: {type: string}
        nodes:
          type: array
          items:
            type: object
            properties:
              symbol: {type: string}
              children: {type: array, items: {type: integer}}
              wrong: {type: boolean}

    Finding:
      type: object
      required: [row, column, verdict, wrote, cause, label, message, place]
      properties:
        row: {type: [string, "null"], description: In the student's naming; null for a row that they lack.}
        column: {type: [string, "null"]}
        verdict: {enum: [missing, extra, wrong, unreadable, follow_through]}
        wrote: {type: string}
        expected: {type: string, description: Only under full disclosure.}
        cost: {type: number, description: Only under full disclosure.}
        cause: {type: [integer, "null"], description: Its position in `causes`.}
        label: {type: string}
        message: {type: string}
        place: {$ref: "#/components/schemas/Place"}
        spot:
          type: object
          description: Its cell in `reading`, counted from 0; a null column is the whole row.
          properties:
            row: {type: integer}
            column: {type: [integer, "null"]}

    Cause:
      type: object
      required: [code, message, cost]
      properties:
        code: {type: string}
        message: {type: string}
        cost: {type: number}
        witness: {type: array, items: {type: string}, description: An input on which the student's table goes wrong.}
        parse:
          type: array
          description: The student's parse of the witness.
          items:
            type: object
            properties:
              stack: {type: string}
              input: {type: string}
              action: {type: string}
              expected: {type: string, description: Only under full disclosure.}

    Note:
      type: object
      required: [message, needs_review, place]
      properties:
        message: {type: string}
        needs_review: {type: boolean}
        place: {$ref: "#/components/schemas/Place"}

    Place:
      type: [object, "null"]
      description: In what was sent.
      properties:
        file: {type: string}
        line: {type: integer}
        page: {type: integer, description: In a PDF.}
        cell: {type: string, description: In a spreadsheet.}

    Span:
      type: object
      description: Lines that follow one another in one file, on one page.
      required: [file, last_line]
      properties:
        file: {type: string}
        line: {type: integer}
        last_line: {type: integer}
        page: {type: integer, description: In a PDF.}
        box: {type: array, items: {type: number}, description: "Left, top, right and bottom, in points."}
        cell: {type: string, description: In a spreadsheet.}

    Run:
      type: object
      required: [task, direction, outcome, input, steps, nodes]
      properties:
        task: {type: string}
        direction: {enum: [bottom_up, top_down]}
        outcome: {enum: [accepted, rejected, stopped], description: A run is stopped after 600 steps.}
        input: {type: array, items: {type: string}, description: With the end marker.}
        steps:
          type: array
          description: Each is a configuration, and what the table does there.
          items:
            type: object
            required: [stack, depth, position, cells, message]
            properties:
              stack:
                type: array
                description: Bottom first; the top 30 entries of a deeper stack.
                items:
                  type: object
                  properties:
                    symbol: {type: [string, "null"]}
                    state: {type: [string, "null"]}
              depth: {type: integer, description: Of the whole stack.}
              position: {type: integer, description: Of the next token in `input`.}
              cells:
                type: array
                description: The cells in use. A reduce uses its own and the goto's.
                items:
                  type: object
                  properties:
                    row: {type: string}
                    column: {type: string}
              message: {type: string}
        nodes:
          type: array
          description: The tree. A node's children, and the roots, are in order from left to right.
          items:
            type: object
            required: [symbol, parent, step]
            properties:
              symbol: {type: string}
              parent: {type: [integer, "null"]}
              step: {type: integer, description: The first step at which it is in the tree.}
