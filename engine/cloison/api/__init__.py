"""The public interface: `cloison` exports these names, and the apps call them."""
