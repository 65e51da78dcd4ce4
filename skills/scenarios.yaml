scenarios:
  - request: A buyer asks why their parcel is late
    expectedSkill: track_shipment
    reason: The scans show where it is held up.
  - request: The buyer wants to send the jacket back for an exchange
    expectedSkill: create_return
    reason: It has been delivered, so there is no label to void.
  - request: What is the cheapest carrier for 2 kg to Lyon?
    expectedSkill: quote_rates
    reason: A question about price must not buy anything.
