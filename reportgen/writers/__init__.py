"""A document tree to Word, PDF or Markdown."""
