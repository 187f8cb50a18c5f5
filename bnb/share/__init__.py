"""What users keep: share links and saved runs. Each format has a version; see docs/reference.md."""
