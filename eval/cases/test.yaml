# Written for the measurement, because the corpus has few boundaries, switches and links.
# `labels` lists the rules that hold (for god-tool: that it fires). `instead` lists the expected instead-use targets.
collection: own-test
tools:
  - name: fetch_booking
    description: Loads one hotel reservation with its guests, dates and rate. To look a reservation up by surname, use search_bookings.
    labels: [purpose, when-not, returns]
    instead: [search_bookings]
  - name: search_bookings
    description: Finds reservations by guest surname or arrival date. If you already hold a confirmation number, fetch_booking is the better choice.
    labels: [purpose, when-not]
    instead: [fetch_booking]
  - name: amend_booking
    description: Changes the dates or room type of a stay. Call fetch_booking first so that you know the current rate. It can't move a stay to another hotel.
    labels: [purpose, when-not]
  - name: cancel_booking
    description: |
      Cancels a stay and releases the room.

      Do NOT use for:
      - guests who never arrived (use mark_no_show)
      - date changes (use amend_booking)
    labels: [purpose, when-not]
    instead: [mark_no_show, amend_booking]
  - name: mark_no_show
    description: Records that a guest did not arrive, and charges the first night. Only use this after midnight on the arrival day.
    labels: [purpose, when-to-use, when-not]
  - name: get_rates
    description: "DEPRECATED: use `quote_stay`. Lists nightly prices for a hotel."
    labels: [purpose, when-not]
    instead: [quote_stay]
  - name: quote_stay
    description: Prices a stay, taxes included. Reach for this whenever a traveller wants to know what a trip will cost. The reply has a total and one line per night.
    labels: [purpose, when-to-use, returns]
  - name: hold_room
    description: Keeps a room off sale for fifteen minutes. Afterwards call confirm_hold with the hold id.
    labels: [purpose]
  - name: confirm_hold
    description: Turns a held room into a paid reservation. Needs the id returned by hold_room. Not intended for group blocks; see "book_group" for those.
    labels: [purpose, when-not]
    instead: [book_group]
  - name: book_group
    description: Reserves ten rooms or more under one contract. For smaller parties prefer hold_room.
    labels: [purpose, when-not]
    instead: [hold_room]
  - name: search
    description: Full-text lookup across hotel policies and FAQs. Does not cover reservations or invoices.
    labels: [purpose, when-not]
  - name: list_amenities
    description: Lists what a hotel offers on site. You can search the list by category, and the search ignores case.
    labels: [purpose]
  - name: read_policy
    description: Opens one policy document by its slug. When you don't know which policy applies, use the `search` tool instead.
    labels: [purpose, when-not]
    instead: [search]
  - name: export_folio
    description: |
      Builds a guest's itemised bill.
      <usecase>A guest is checking out, or asks for a receipt for expenses.</usecase>
      <instructions>Never use this to take payment. Use charge_card for that.</instructions>
    labels: [purpose, when-to-use, when-not]
    instead: [charge_card]
  - name: charge_card
    description: Takes a payment from the card on file. Refunds are not supported.
    labels: [purpose, when-not]
  - name: send_sms
    description: Texts a guest from the hotel's number. Use this rather than send_email for anything needed within the hour.
    labels: [purpose, when-to-use]
  - name: send_email
    description: Emails a guest from the front desk address. Avoid using it for marketing.
    labels: [purpose, when-not]
    instead: [send_sms]
  - name: old_availability
    description: Counts free rooms per night. This tool has been superseded by room_calendar.
    labels: [purpose, when-not]
    instead: [room_calendar]
  - name: room_calendar
    description: Shows free and sold rooms day by day, up to a year ahead. Use this when appropriate. Do not use it otherwise. Returns the data.
    labels: [purpose]
  - name: get_guest
    description: Gets the guest.
    labels: []
  - name: merge_guests
    description: |
      Joins two profiles of one person.

      When to use:
        The same email address appears on two profiles.

      When not to use:
        Family members who share an address. Use link_guests instead.
    labels: [purpose, when-to-use, when-not]
    instead: [link_guests]
  - name: link_guests
    description: Marks two profiles as travelling together. Each stays a profile of its own, and you get back both ids.
    labels: [purpose, returns]
  - name: upload_scan
    description: Attaches a passport scan to a profile. Only supports JPEG and PNG files. For PDFs, call upload_document.
    labels: [purpose, when-not]
    instead: [upload_document]
  - name: upload_document
    description: Stores a signed form with a reservation. Get the reservation number from search_bookings.
    labels: [purpose]
  - name: night_audit
    description: Closes the hotel's business day. This should not be called while the front desk is still posting charges.
    labels: [purpose, when-not]
  - name: occupancy_report
    description: Sums up sold rooms by month. It won't break figures down by channel; channel_report does that.
    labels: [purpose, when-not]
    instead: [channel_report]
  - name: channel_report
    description: Splits revenue by booking site. Try occupancy_report if you only need totals.
    labels: [purpose, when-not]
    instead: [occupancy_report]
  - name: housekeeping
    description: Works with the cleaning rota.
    parameters: { action: { type: string, enum: [assign, complete, list] } }
    labels: [purpose, god-tool]
  - name: door_lock
    description: Controls the lock of a guest room.
    parameters: { command: { type: string, enum: [lock, unlock, reset_pin] } }
    labels: [purpose, god-tool]
  - name: minibar
    description: Keeps the stock of a room's fridge.
    parameters: { operation: { type: string, description: "One of: restock, charge, audit" } }
    labels: [purpose, god-tool]
  - name: loyalty
    description: Manages a member's points.
    parameters: { mode: { type: string, enum: [get_balance, add_points, redeem_points] } }
    labels: [purpose, god-tool]
  - name: pms_request
    description: Sends a raw request to the property system.
    parameters: { method: { type: string, enum: [GET, POST, PUT, DELETE] } }
    labels: [purpose, god-tool]
  - name: wake_up_call
    description: Looks after morning alarms for a room.
    parameters: { action: { type: string, description: "Either 'set' or 'cancel'." } }
    labels: [purpose, god-tool]
  - name: parking
    description: Deals with spaces in the hotel garage.
    parameters: { op: { type: string, enum: [reserve, release] } }
    labels: [purpose, god-tool]
  - name: spa
    description: Handles treatments and their therapists.
    parameters: { action_type: { type: string, enum: [createAppointment, cancelAppointment, listTherapists] } }
    labels: [purpose, god-tool]
  - name: lost_property
    description: Tracks things that guests left behind.
    parameters: { method: { type: string, enum: [log, search, ship, discard] } }
    labels: [purpose, god-tool]
  - name: thermostat
    description: Reads or changes a room's temperature.
    parameters: { mode: { type: string, enum: [read, write] } }
    labels: [purpose, god-tool]
  - name: banner
    description: Runs the notice on the lobby screen.
    parameters: { action: { type: string, enum: [show, hide, edit] } }
    labels: [purpose, god-tool]
  - name: take_deposit
    description: Collects part of the price before arrival.
    parameters: { method: { type: string, enum: [card, transfer, cash] } }
    labels: [purpose]
  - name: airport_route
    description: Plans the trip between a hotel and its airport.
    parameters: { mode: { type: string, enum: [drive, walk, transit] } }
    labels: [purpose]
  - name: list_reviews
    description: Lists what guests wrote about a hotel.
    parameters: { sort_mode: { type: string, enum: [newest, rating] }, mode: { type: string, enum: [summary, full] } }
    labels: [purpose]
  - name: forecast_demand
    description: Predicts bookings for the coming quarter.
    parameters: { method: { type: string, enum: [arima, moving_average] } }
    labels: [purpose]
  - name: list_audit_events
    description: Lists who changed a reservation.
    parameters: { action: { type: string, enum: [created, updated, deleted], description: Only show events of this kind. } }
    labels: [purpose]
