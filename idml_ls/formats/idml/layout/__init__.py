"""Sets text in lines, frames and pages. It draws nothing."""
