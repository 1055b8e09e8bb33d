package imp.cli.options;

import imp.cli.io.Failure;
import imp.cli.io.Terminal;
import imp.embed.pipeline.ProgramReader;
import imp.embed.pipeline.SourceOptions;
import imp.frontend.core.CompilationUnit;
import imp.frontend.text.Source;
import imp.frontend.text.SourceException;
import imp.semantics.run.IntegerKind;
import imp.semantics.run.Limits;
import imp.semantics.variant.ArithmeticVariant;
import imp.semantics.variant.Division;
import java.util.Optional;
import java.util.Set;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options that decide how a text is read, where dialects differ. */
public final class DialectOptions {
  @Mixin ConventionOptions conventions = new ConventionOptions();

  @Option(
      names = "--division",
      paramLabel = "truncate|floor",
      description = "How / and %% round (default: truncate).")
  Optional<Division> division = Optional.empty();

  @Option(
      names = "--ints",
      paramLabel = "KIND",
      description = "One of exact, nat, wrap32, checked32 (default: exact).")
  Optional<IntegerKind> ints = Optional.empty();

  @Option(
      names = "--max-bits",
      paramLabel = "N",
      description = "The size limit of one integer (default: 16777216).")
  Optional<Integer> maxBits = Optional.empty();

  @Mixin LanguageOption language = new LanguageOption();

  public LanguageOption language() {
    return language;
  }

  public boolean isFunc(Source source) {
    return language.isFunc(source);
  }

  public void setMaxBits(int bits) {
    maxBits = Optional.of(bits);
  }

  public SourceOptions sourceOptions() {
    int bits = maxBits.orElse(Limits.DEFAULT_MAX_BITS);
    if (bits < 1 || bits > Limits.LARGEST_MAX_BITS) {
      throw Failure.badInput("--max-bits must be from 1 to " + Limits.LARGEST_MAX_BITS);
    }
    return new SourceOptions(
        conventions.conventions(),
        new ArithmeticVariant(division.orElse(Division.TRUNCATE), ints.orElse(IntegerKind.EXACT)),
        bits,
        false);
  }

  /**
   * Parses source, for a command that does not compile it. With {@code checks}, braces that could
   * hold a block or an annotation are read as an annotation.
   */
  public CompilationUnit unit(Source source, String command, boolean checks, Terminal terminal) {
    if (isFunc(source)) {
      throw Arguments.needsImp(source, command);
    } else if (ProgramReader.isStackCode(source)) {
      throw Arguments.needsSource(source, command);
    }
    try {
      CompilationUnit unit = sourceOptions().checking(checks).parse(source.text());
      terminal.warn(unit.misreadings(), source, Set.of());
      return unit;
    } catch (SourceException e) {
      throw Failure.at(source, e);
    }
  }

  /** Takes the options that were not given from {@code defaults}. */
  public void fallBackOn(DialectOptions defaults) {
    language.language = language.language.or(() -> defaults.language.language);
    conventions.fallBackOn(defaults.conventions);
    division = division.or(() -> defaults.division);
    ints = ints.or(() -> defaults.ints);
    maxBits = maxBits.or(() -> defaults.maxBits);
  }
}
