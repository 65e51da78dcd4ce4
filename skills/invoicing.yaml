collection: invoicing
description: Flows that bill merchants for their shipping in Ledgerly, an invented accounting system.
flows:
  - name: Create draft invoice in Ledgerly
    schemas:
      invoke:
        title: create-draft-invoice-in-ledgerly
        $comment: >-
          Creates a draft invoice in Ledgerly from one month of a merchant's labels. Use it when a billing month has ended.
          The merchant must already exist in Ledgerly. It does not send anything or move money.
          Safe to repeat: a second call replaces the draft.
        type: object
        properties:
          merchant_id: { type: string, description: "The Parcelwise account, such as mer_310." }
          month: { type: string, pattern: '^\d{4}-\d{2}$', description: "The month to bill, such as 2027-02." }
          detail: { type: string, enum: [summary, itemised], default: summary, description: "summary: one line per carrier; itemised: one line per label." }
        required: [merchant_id, month]
      result:
        title: create-draft-invoice-in-ledgerly-result
        type: object
        properties:
          invoice_id: { type: string, description: The draft's id in Ledgerly. }
          amount_cents: { type: integer, description: "The sum of the labels, tax included." }
        required: [invoice_id, amount_cents]
    errors:
      - { code: NOT_FOUND, message: Ledgerly has no customer for this merchant., suggestion: Ask finance to add the customer. }

  - name: Finalize invoice in Ledgerly
    annotations: { readOnlyHint: false, destructiveHint: true }
    schemas:
      invoke:
        title: finalize-invoice-in-ledgerly
        $comment: >-
          Locks a draft invoice in Ledgerly, and emails it to the merchant. Use it once finance has approved the amount.
          Requires a draft from create-draft-invoice-in-ledgerly. This cannot be undone. It does not issue credit notes.
        type: object
        properties:
          invoice_id: { type: string, description: "The draft, such as inv_5520." }
          collection_method: { type: string, enum: [debit, transfer], default: debit, description: "debit: taken from the bank account in three days; transfer: the merchant pays within 30 days." }
        required: [invoice_id]
      result:
        title: finalize-invoice-in-ledgerly-result
        type: object
        properties:
          number: { type: string, description: The legal invoice number. }
          state: { type: string, enum: [sent, bounced], description: "sent: the email was accepted; bounced: the billing address needs correcting." }
        required: [number, state]
    errors:
      - { code: ALREADY_FINAL, message: The invoice was locked by an earlier call., suggestion: Report its number and stop. }
