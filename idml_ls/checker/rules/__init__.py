"""The rules that any format has. Each format explains those that it uses."""
