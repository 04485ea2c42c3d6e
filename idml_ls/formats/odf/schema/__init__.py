"""What the schemas say, and what they leave unsaid."""
