package imp.frontend.text;

/** A finding of a static check, with the position that it is about. */
public record Note(int at, String message) {}
