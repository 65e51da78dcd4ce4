title: Tool catalog
sources: [skills]

# Make `skillbook check` fail when any item scores less than this.
# minScore: 60

# accent: "#0b6bcb"
# editUrl: https://github.com/OWNER/REPOSITORY/edit/main/
