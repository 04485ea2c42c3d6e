"""What an editor gets for MIF beyond what every format has."""
