package imp.frontend.check;

/** Something that a check has found at a position. */
public record Note(int at, String message) {}
