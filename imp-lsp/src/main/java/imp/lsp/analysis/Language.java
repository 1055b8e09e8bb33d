package imp.lsp.analysis;

import imp.embed.pipeline.ProgramReader;
import imp.frontend.text.Source;
import imp.vm.code.StackCode;
import java.util.List;
import java.util.Optional;

/**
 * What the server knows of one language. Each method takes the whole text, which may be half typed.
 */
public interface Language {
  /** By the file's name, as {@code imp run} decides. */
  static Language of(Source source) {
    return ProgramReader.isFunc(source)
        ? new FuncLanguage()
        : ProgramReader.isStackCode(source) ? new StackLanguage() : new ImpLanguage();
  }

  List<Problem> problems(String text);

  /** The words and signs, in order, without the comments between them. */
  List<Span> tokens(String text);

  /**
   * The names.
   *
   * @throws SourceException if the text is no program, as do the methods below
   */
  List<Symbol> symbols(String text);

  String formatted(String text);

  /** The program as stack code. A renaming must change nothing in it but names. */
  StackCode code(String text);

  /** What the token does, if it is no name. */
  default Optional<String> help(String text, Span token) {
    return Optional.empty();
  }

  /** Whether there may be something for the verifier to prove. */
  default boolean hasClaims(String text) {
    return false;
  }
}
