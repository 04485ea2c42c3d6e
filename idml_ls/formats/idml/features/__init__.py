"""What the editor shows of IDML, beyond what every format gets."""
