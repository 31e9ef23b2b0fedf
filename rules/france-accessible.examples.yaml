examples:
  - name: Room for a wheelchair
    rooms:
      - {type: entrance, box: [0, 3.5, 10, 4.6]}
      - {type: bedroom, box: [0, 0, 3.3, 3.5]}
      - {type: bathroom, box: [3.3, 0, 5.3, 3.5]}
      - {type: toilet, box: [5.3, 0, 6.9, 3.5]}
      - {type: kitchen, box: [6.9, 0, 10, 3.5]}
    passes: [access-corridor, access-bedroom, access-bathroom, access-toilet, access-kitchen]

  - name: Each space a little short
    rooms:
      - {type: entrance, box: [0, 3.5, 7.7, 4.4]}
      - {type: bedroom, box: [0, 0, 3.1, 3.5]}
      - {type: bathroom, box: [3.1, 0, 4.6, 3.5]}
      - {type: toilet, box: [4.6, 0, 5.9, 3.5]}
      - {type: kitchen, box: [5.9, 0, 7.7, 3.5]}
    fails: [access-corridor, access-bedroom, access-bathroom, access-toilet, access-kitchen]
