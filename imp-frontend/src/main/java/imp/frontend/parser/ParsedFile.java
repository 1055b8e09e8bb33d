package imp.frontend.parser;

import imp.frontend.core.CompilationUnit;
import imp.frontend.parser.expression.SourceLayout;
import imp.frontend.surface.SourceFile;

/** A file as it was written, the same file desugared, and details of its text for the formatter. */
public record ParsedFile(SourceFile surface, CompilationUnit core, SourceLayout layout) {}
