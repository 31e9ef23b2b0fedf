"""What a run has found, as the files, the report and the public interface read it."""
