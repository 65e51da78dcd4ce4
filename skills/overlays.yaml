# An overlay documents an imported tool without touching the import.
overlays:
  legacy/manage_label:
    tags: [poor-example]
    insteadUse:
      - { target: shipments/book_shipment, when: you need a new label }
  legacy/get_parcel: { tags: [poor-example] }
  legacy/fetch_parcel: { tags: [poor-example] }
  legacy/write_apology: { tags: [poor-example] }
  legacy/depots: { tags: [poor-example] }
