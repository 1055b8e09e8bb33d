package imp.lsp.analysis;

import java.util.List;

/**
 * Something that has a name, and all the places where the name stands for it.
 *
 * @param definition the one of the mentions that defines it. For a variable of IMP, that is the
 *     first.
 * @param head what hovering over it shows
 * @param isOutlined whether it belongs in the list of a file's symbols
 */
public record Symbol(
    String name,
    Span.Role role,
    Span definition,
    List<Span> mentions,
    String head,
    boolean isOutlined) {}
