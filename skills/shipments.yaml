# Parcelwise is an invented shipping platform. These skills are written the way the checklist asks.
collection: shipments
description: Quote, book, track and cancel parcel shipments with any carrier on a Parcelwise account.

x-shared:
  shipment_id: &shipment_id
    type: string
    pattern: ^shp_[a-z0-9]{8}$
    description: As returned by book_shipment or search_shipments, such as shp_4k2m9x7q.
  not_found: &not_found
    code: NOT_FOUND
    message: No shipment has this id.
    cause: The id is mistyped, or belongs to another account.
    suggestion: Call search_shipments with the order reference to find the right id.
  rate_limited: &rate_limited
    code: RATE_LIMITED
    message: The account made more than 120 calls in a minute.
    suggestion: Wait 30 seconds, then repeat the call.
    retryable: true
  status: &status
    type: string
    enum: [booked, in_transit, delivered, cancelled]

skills:
  - name: quote_rates
    description: >-
      Compares what each carrier would charge to take one parcel to an address. Use it when a merchant asks about
      price or delivery time, and before every booking. It does not reserve anything or buy a label.
      Returns the rates, cheapest first, each valid for an hour.
    annotations: { readOnlyHint: true, openWorldHint: true }
    tags: [booking]
    audience: partner
    parameters:
      address_id: { type: string, description: "The destination, from verify_address, such as adr_81bq." }
      weight_grams: { type: integer, minimum: 1, maximum: 30000, description: The packed weight in grams. }
      deliver_by: { type: string, format: date, optional: true, description: "The last acceptable day, such as 2027-03-12. Leave it out to see every service." }
    returns:
      rates:
        type: array
        description: Empty when no carrier serves the route.
        items:
          type: object
          properties:
            rate_id: { type: string, description: Pass it to book_shipment. }
            carrier: { type: string, description: The carrier and its service level. }
            price_cents: { type: integer, description: "In the account's currency, tax included." }
            days: { type: integer, description: Working days in transit. }
      total: { type: integer, description: How many rates were found. }
    errors:
      - code: INVALID_INPUT
        message: The address has not been verified.
        cause: Carriers price only addresses that they can match.
        suggestion: Call verify_address, and pass the id that it returns.
      - *rate_limited
    examples:
      - intent: What would a 1.2 kg parcel to this customer cost?
        input: { address_id: adr_81bq, weight_grams: 1200 }
        output: { rates: [{ rate_id: rate_7c1d, carrier: Northpost Standard, price_cents: 640, days: 3 }], total: 1 }

  - name: book_shipment
    description: >-
      Buys a label at a quoted rate, and charges the account. Call it once the merchant has agreed to a price.
      Call quote_rates first. For a parcel that a buyer is sending back, use create_return instead.
      Repeating a call with the same order reference returns the first shipment, and charges nothing more.
    annotations: { readOnlyHint: false, destructiveHint: false, idempotentHint: true }
    tags: [booking]
    audience: partner
    parameters:
      rate_id: { type: string, description: "From quote_rates, such as rate_7c1d." }
      order_reference: { type: string, maxLength: 40, description: "The merchant's own order number, such as WEB-1042." }
      label_format: { type: string, enum: [pdf, zpl], default: pdf, description: "pdf: for office printers; zpl: for thermal label printers." }
      contents:
        type: array
        optional: true
        description: What customs needs to know. Leave it out for domestic parcels.
        items:
          type: object
          properties:
            sku: { type: string, description: "The product code, such as MUG-BLUE." }
            quantity: { type: integer, minimum: 1, description: How many units are packed. }
    returns:
      shipment_id: { type: string, description: Identifies the shipment in every other call. }
      tracking_number: { type: string, description: The number to give the buyer. }
      label_url: { type: string, format: uri, description: Valid for 24 hours. }
    errors:
      - code: RATE_EXPIRED
        message: The rate is more than an hour old.
        cause: Carriers change their prices during the day.
        suggestion: Call quote_rates again, and confirm the new price with the merchant.
      - code: PERMISSION_DENIED
        message: The account's balance does not cover the label.
        suggestion: Ask the merchant to add funds under Billing.
    examples:
      - intent: Ship order WEB-1042 with the cheapest carrier
        input: { rate_id: rate_7c1d, order_reference: WEB-1042 }
        output: { shipment_id: shp_4k2m9x7q, tracking_number: NP004417265, label_url: "https://labels.parcelwise.example/4k2m9x7q.pdf" }
      - intent: The quote has gone stale
        input: { rate_id: rate_02aa, order_reference: WEB-1042 }
        output: { success: false, code: RATE_EXPIRED, error: The rate is more than an hour old., suggestion: Call quote_rates again. }

  - name: track_shipment
    description: >-
      Reads the carrier's scans and the expected delivery day of one parcel. Use it when a buyer asks where a parcel
      is or why it is late. If you have only an order reference or a name, use search_shipments instead.
      Returns the status and the scans, newest first.
    annotations: { readOnlyHint: true, openWorldHint: true }
    tags: [tracking]
    audience: partner
    parameters:
      shipment_id: *shipment_id
    returns:
      status: { <<: *status, description: Where the parcel is in its journey. }
      expected_on: { type: string, format: date, optional: true, description: Absent until the carrier has scanned it. }
      scans:
        type: array
        description: Empty before pickup.
        items:
          type: object
          properties:
            at: { type: string, format: date-time, description: "When it was scanned, in UTC." }
            event: { type: string, description: The carrier's own words. }
    errors:
      - *not_found
      - code: TIMEOUT
        message: The carrier did not answer within ten seconds.
        suggestion: Repeat the call once, then tell the buyer that tracking is delayed.
        retryable: true
    examples:
      - intent: Where is my parcel?
        input: { shipment_id: shp_4k2m9x7q }
        output: { status: in_transit, expected_on: "2027-03-11", scans: [{ at: "2027-03-09T17:42:00Z", event: Left the Leeds depot }] }

  - name: search_shipments
    description: >-
      Finds shipments by order reference, recipient or status. Use it when you lack a shipment id, or to list what was
      sent in a period. For the scans of one parcel, use track_shipment instead. Returns up to 50 matches, newest first.
    annotations: { readOnlyHint: true }
    tags: [tracking]
    audience: partner
    parameters:
      keywords: { type: string, optional: true, description: "An order reference or a recipient, such as WEB-1042. Leave it out to match all." }
      filter:
        type: object
        optional: true
        description: Narrows the matches.
        properties:
          status: { <<: *status, optional: true, description: "If omitted, any status." }
          booked_after: { type: string, format: date, optional: true, description: "If omitted, the last 90 days." }
      cursor: { type: string, optional: true, description: The `next_cursor` of the previous page. Leave it out for the first page. }
    returns:
      shipments:
        type: array
        description: Empty when nothing matches.
        items:
          type: object
          properties:
            shipment_id: { type: string, description: Pass it to track_shipment. }
            recipient: { type: string, description: The name on the label. }
      total: { type: integer, description: Matches on all pages. }
      next_cursor: { type: string, optional: true, description: Absent on the last page. }
    errors: [*rate_limited]

  - name: cancel_shipment
    description: >-
      Voids an unused label, and refunds its price to the account. This cannot be undone. Use it when an order is
      cancelled before pickup. If the carrier already has the parcel, use create_return instead.
    annotations: { readOnlyHint: false, destructiveHint: true, idempotentHint: true }
    tags: [booking]
    audience: partner
    parameters:
      shipment_id: *shipment_id
      notify_buyer: { type: boolean, default: false, description: Whether to email the buyer that the parcel is not coming. }
    returns:
      refund_cents: { type: integer, description: Credited within a day. }
    errors:
      - *not_found
      - code: ALREADY_COLLECTED
        message: The carrier has scanned the parcel.
        suggestion: Let it arrive, then call create_return.

  - name: create_return
    description: >-
      Emails a buyer a prepaid label for sending a delivered parcel back. Use it when a buyer wants a refund or an
      exchange. If the parcel has not been collected yet, use cancel_shipment instead. To send goods out, use book_shipment.
    annotations: { readOnlyHint: false, destructiveHint: false }
    tags: [returns]
    audience: partner
    parameters:
      shipment_id: *shipment_id
      reason: { type: string, enum: [damaged, wrong_item, unwanted], default: unwanted, description: "damaged: also opens a claim; wrong_item: the merchant pays; unwanted: the buyer pays." }
    returns:
      return_id: { type: string, description: Tracks like any shipment id. }
      expires_on: { type: string, format: date, description: The last day that the label can be used. }
    errors:
      - *not_found
      - code: WINDOW_CLOSED
        message: The parcel was delivered more than 30 days ago.
        suggestion: Ask the merchant whether to make an exception.

  - name: schedule_pickup
    description: >-
      Asks a carrier's driver to collect booked parcels from the warehouse. Use it once the day's labels are printed.
      It cannot collect from a buyer's home.
    annotations: { readOnlyHint: false, destructiveHint: false, openWorldHint: true }
    tags: [booking]
    parameters:
      day: { type: string, format: date, description: "A working day, such as 2027-03-09." }
      window: { type: string, enum: [morning, afternoon], default: afternoon, description: "morning: 8 to 12; afternoon: 12 to 17." }
    returns:
      confirmation: { type: string, description: Quote it to the driver. }
      parcel_count: { type: integer, description: How many labels the pickup covers. }
    errors:
      - code: INVALID_INPUT
        message: The cut-off for that day has passed.
        suggestion: Offer the next working day.
