package imp.embed.pipeline;

import imp.frontend.core.CompilationUnit;
import imp.frontend.text.Note;
import imp.frontend.text.Source;
import imp.frontend.text.SourceException;
import imp.frontend.types.TypeChecker;
import imp.func.syntax.FuncParser;
import imp.func.tree.Resolution;
import imp.semantics.run.Limits;
import imp.semantics.run.Reason;
import imp.semantics.run.RunAdapter;
import imp.semantics.variant.AnnotationChecks;
import imp.semantics.variant.Rewritten;
import imp.vm.assembler.Assembler;
import imp.vm.code.Verifier;
import java.util.Locale;
import java.util.function.Consumer;

/**
 * Turns a text into a {@link Program}. A text that is no program gets a {@link SourceException}.
 */
public final class ProgramReader {
  private ProgramReader() {}

  public static Program read(Source source) {
    return read(source, SourceOptions.DEFAULT);
  }

  /** Reads FUNC, stack code or IMP, as {@link #isFunc} and {@link #isStackCode} say. */
  public static Program read(Source source, SourceOptions options) {
    return isFunc(source) ? readFunc(source, options) : readImp(source, options);
  }

  /** Reads IMP or stack code, whatever the file's name says of FUNC. */
  public static Program readImp(Source source, SourceOptions options) {
    return isStackCode(source) ? readStackCode(source, options) : readSource(source, options);
  }

  /**
   * The extension {@code .fun} decides, unless the text is IMP, which a file of any name may hold.
   */
  public static boolean isFunc(Source source) {
    return source.name().toLowerCase(Locale.ROOT).endsWith(".fun")
        && (accepts(text -> FuncParser.parse(text, Limits.LARGEST_MAX_BITS), source.text())
            || !accepts(SourceOptions.DEFAULT::parse, source.text()));
  }

  public static FuncProgram readFunc(Source source, SourceOptions options) {
    if (!options.arguments().isEmpty() || options.checks()) {
      String option = options.checks() ? "--check" : options.arguments().get(0).split("=", -1)[0];
      throw new SourceException(0, option + " applies to IMP, and this is FUNC");
    }
    return new FuncProgram(
        source, options, Resolution.of(FuncParser.parse(source.text(), options.maxBits())));
  }

  /**
   * The extension {@code .stk} or {@code .imp} decides. With neither, a text that begins as stack
   * code does is stack code, unless it can be read only as source.
   */
  public static boolean isStackCode(Source source) {
    String name = source.name().toLowerCase(Locale.ROOT);
    String text = source.text();
    return name.endsWith(".stk")
        || (!name.endsWith(".imp")
            && Assembler.recognizes(text)
            && (!accepts(SourceOptions.DEFAULT::parse, text)
                || accepts(Assembler::assemble, text)));
  }

  private static boolean accepts(Consumer<String> reader, String text) {
    try {
      reader.accept(text);
      return true;
    } catch (SourceException e) {
      return false;
    }
  }

  /** Parses IMP, checks its types, and applies the rewrites that the options ask for. */
  public static SourceProgram readSource(Source source, SourceOptions options) {
    CompilationUnit unit = options.parse(source.text());
    if (unit.firstReal().isPresent()) {
      for (Note error : TypeChecker.check(unit)) {
        throw new SourceException(error.at(), error.message());
      }
      if (!options.variant().isPlain()) {
        throw new SourceException(
            unit.firstReal().getAsInt(),
            "--division and --ints apply only to programs of integers");
      }
    }
    Rewritten checked = options.checks() ? AnnotationChecks.apply(unit) : Rewritten.of(unit.body());
    RunAdapter adapter =
        checked.adapter().stopping(unit.assumptions(), Reason.Fault.ASSUMPTION_FAILED);
    return new SourceProgram(
        source, options, unit, options.variant().apply(new Rewritten(checked.tree(), adapter)));
  }

  private static StackProgram readStackCode(Source source, SourceOptions options) {
    if (!options.variant().isPlain()) {
      throw new SourceException(0, "--division and --ints apply to source, and this is stack code");
    }
    Assembler.Assembly assembly = Assembler.read(source.text(), options.maxBits());
    return new StackProgram(
        source, options, Verifier.verify(assembly.code()), RunAdapter.NONE, assembly.misreadings());
  }
}
