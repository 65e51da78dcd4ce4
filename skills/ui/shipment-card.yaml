component: ShipmentCard
category: layout
status: beta
purpose: Sums up one shipment with its next action. Use it on phones, where a table row has no room.
props:
  - { name: reference, type: string, required: true, description: "The merchant's order number, shown as the heading." }
antiPatterns:
  - { rule: Do not make the whole card clickable., reason: Its own button can no longer be pressed safely with a thumb. }
composition:
  canContain: [StatusBadge, Button]
  canBeContainedIn: [any list]
accessibility:
  role: article
  requiredAria: [aria-label]
  screenReaderAnnouncement: The order reference, then the word article.
examples:
  - intent: Show a booked parcel
    configuration: { reference: WEB-1042 }
    expectedDom: |
      <article class="card" aria-label="WEB-1042">
        <b>WEB-1042</b>
        <span class="status">Booked</span>
      </article>
