package imp.cli.options;

import imp.embed.pipeline.ProgramReader;
import imp.frontend.text.Source;
import java.util.Optional;
import picocli.CommandLine.Option;

/** The option that names a text's language, where its file's name does not. */
public final class LanguageOption {
  /** The source languages. */
  public enum Language {
    IMP,
    FUNC
  }

  @Option(
      names = "--lang",
      paramLabel = "imp|func",
      description = "The language (default: func for a .fun file, and else imp).")
  Optional<Language> language = Optional.empty();

  public void set(Language chosen) {
    language = Optional.of(chosen);
  }

  public boolean isFunc(Source source) {
    return language.isPresent() ? language.get() == Language.FUNC : ProgramReader.isFunc(source);
  }
}
