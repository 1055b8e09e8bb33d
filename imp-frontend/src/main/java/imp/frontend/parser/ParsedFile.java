package imp.frontend.parser;

import imp.frontend.core.CompilationUnit;
import imp.frontend.parser.expression.SourceLayout;
import imp.frontend.parser.scope.Mention;
import imp.frontend.surface.SourceFile;
import java.util.List;

/**
 * A file as it was written, the same file desugared, and details of its text for the formatter and
 * for editors.
 */
public record ParsedFile(
    SourceFile surface, CompilationUnit core, SourceLayout layout, List<Mention> mentions) {}
