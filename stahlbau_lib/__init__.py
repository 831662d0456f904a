"""The thin library under the Stahlbau notebooks. docs/library.md lists what is public."""
