"""The vocabulary: elements, attributes, types, enums, and which values are references."""
