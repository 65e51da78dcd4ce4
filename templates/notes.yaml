# Replace this with your own definitions, or save a running MCP server's with:
#   skillbook import --out skills/server.json -- npx your-server
skills:
  - name: search_notes
    description: >-
      Finds notes by the words in their title or text. Use it when the user remembers a topic but not the note.
      If you already have a note's id, use read_note instead.
    annotations: { readOnlyHint: true }
    parameters:
      keywords: { type: string, description: "Words to look for, such as travel budget." }
      limit: { type: integer, minimum: 1, maximum: 50, default: 10, description: How many matches to return. }
    returns:
      note_ids: { type: "string[]", description: "Best match first, and empty when nothing matches." }
      total: { type: integer, description: How many notes match in all. }
    errors:
      - code: INVALID_INPUT
        message: The keywords hold only punctuation.
        suggestion: Ask the user what the note was about.
    examples:
      - intent: Find my notes on the travel budget
        input: { keywords: travel budget }
        output: { note_ids: [n_17], total: 1 }

  # This one is unfinished. Run `skillbook check` to see what it lacks.
  - name: read_note
    description: Reads a note.
    parameters:
      note_id: string
