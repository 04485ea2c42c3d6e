"""The markup of Adobe's Text Layout Framework, alone or inside MXML, FXG and XFL."""
