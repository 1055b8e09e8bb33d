package imp.semantics.run;

/**
 * Marks a reader that nobody uses after the run, which may therefore read ahead. Of any other
 * reader, a run takes only its words and one character after each.
 */
public interface ExclusiveInput {}
