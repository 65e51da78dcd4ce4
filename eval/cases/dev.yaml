# Cases to tune on, in the same form as test.yaml. The tests require every one of them to be judged right.
collection: own-dev
tools:
  - name: get_patient
    description: Reads one animal's chart, including weight, allergies and vaccinations. For a partial name, see find_patients.
    labels: [purpose, when-not, returns]
    instead: [find_patients]
  - name: find_patients
    description: Matches animals by name or microchip. Call this once you have the owner's surname. Prefer get_patient when the chart number is known.
    labels: [purpose, when-to-use, when-not]
    instead: [get_patient]
  - name: book_visit
    description: Puts a consultation in a vet's diary. Call find_patients first. Don't use it for emergencies; those go to page_vet.
    labels: [purpose, when-not]
    instead: [page_vet]
  - name: page_vet
    description: Rings the vet on duty. The moment an owner mentions poison or a road accident, this is the tool to call.
    labels: [purpose, when-to-use]
  - name: list_visits
    description: "[Deprecated] Use 'get_diary' instead. Lists the appointments of a day."
    labels: [purpose, when-not]
    instead: [get_diary]
  - name: get_diary
    description: |
      Shows a vet's working day.

      Args:
          day: A date such as 2027-01-31.

      Returns:
          Slots with their times and owners.
    labels: [purpose, returns]
  - name: prescribe
    description: |
      Issues medicine against a chart.

      ## When to use
      - The vet has dictated a drug and a dose.

      ## When not to use
      - Repeat orders: call renew_prescription.
    labels: [purpose, when-to-use, when-not]
    instead: [renew_prescription]
  - name: renew_prescription
    description: Repeats an earlier drug order at the same dose. Use this when needed. Do not use otherwise. Returns the result.
    labels: [purpose]
  - name: lookup
    description: Searches the drug formulary. Controlled substances are excluded.
    labels: [purpose, when-not]
  - name: check_dose
    description: Compares a dose with the animal's weight. A lookup of the drug happens automatically.
    labels: [purpose]
  - name: order_lab
    description: Sends a sample to the outside laboratory. If the test can run in house, use run_analyser instead. Then call get_lab_result.
    labels: [purpose, when-not]
    instead: [run_analyser]
  - name: run_analyser
    description: Starts a blood panel on the practice's own machine. Handy when an answer is wanted within the hour.
    labels: [purpose, when-to-use]
  - name: get_lab_result
    description: Fetches a finished laboratory report. To obtain the sample id, use order_lab. You receive each marker with its reference range.
    parameters: { sample_id: string }
    labels: [purpose, returns]
  - name: bill_owner
    description: Raises an invoice for today's treatment. It never contacts insurers (use file_claim for that).
    labels: [purpose, when-not]
    instead: [file_claim]
  - name: file_claim
    description: Submits a treatment to the pet's insurer. Use this instead of waive_fee when the animal is insured.
    labels: [purpose, when-to-use]
  - name: waive_fee
    description: Writes off a charge for a stray.
    labels: [purpose]
    instead: [file_claim]
  - name: delete_note
    description: This tool deletes a note.
    labels: []
  - name: kennel
    description: Looks after overnight cages.
    parameters: { action: { type: string, enum: [admit, discharge, clean] } }
    labels: [purpose, god-tool]
  - name: print_chart
    description: Prints an animal's history for a referral.
    parameters: { mode: { type: string, enum: [portrait, landscape] }, sort_method: { type: string, enum: [date, vet] } }
    labels: [purpose]
