component: Button
category: form
status: stable
version: 2.1.0
purpose: Starts an action on the current page. Use it when pressing it changes something, such as buying a label or voiding one.
props:
  - { name: label, type: string, required: true, description: "A verb and its object, such as Buy label. It must make sense when read aloud with nothing around it." }
  - { name: variant, values: [primary, secondary, destructive], default: secondary, description: "Primary marks the one expected next step. Destructive warns that money or data will be lost for good." }
  - { name: busy, type: boolean, default: false, description: "Shows a spinner and ignores further presses, which keeps an impatient merchant from paying twice." }
  - { name: disabled, type: boolean, default: false, description: Keeps the action visible while its conditions are not met. }
antiPatterns:
  - { rule: Do not use it to show a shipment's state., reason: "People press it and nothing happens. Use StatusBadge for states.", observed: true }
  - { rule: Do not put two primary buttons in one view., reason: The merchant can no longer tell which step comes next. }
  - { rule: Do not use the destructive variant for closing or clearing., reason: It stops warning people once they see it on harmless actions. }
composition:
  canContain: [its label and nothing else]
  canBeContainedIn: [ShipmentCard, any form or toolbar]
  constraints: ["In a row of buttons the primary one comes last, where the eye arrives after reading the form."]
accessibility:
  role: button
  keyboardPattern: button
  keyboardInteractions:
    - { key: Enter or Space, action: Starts the action. }
    - { key: Tab, action: Moves to the next control. }
  focusManagement: Focus stays on it while it is busy, and afterwards unless the action opens a dialog.
  requiredAria: [aria-busy while it is busy]
  screenReaderAnnouncement: The label, then the word button. While it is busy, that is announced too.
tokens:
  - { name: --pw-action, description: The fill of the primary variant. }
  - { name: --pw-danger, description: The text and border of the destructive variant. }
examples:
  - intent: Pay for the chosen rate
    configuration: { label: Buy label, variant: primary }
    expectedDom: <button type="button" class="button primary">Buy label</button>
  - intent: Void a label that will not be used
    configuration: { label: Void label, variant: destructive }
    expectedDom: <button type="button" class="button destructive">Void label</button>
