package imp.jit.view;

import imp.frontend.text.Source;
import imp.jit.tier.CodeCache;
import imp.jit.tier.Tuning;
import imp.vm.flow.RegisterCode;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.function.Consumer;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.util.TraceClassVisitor;

/** Shows what the JIT makes of a program when it has no profile. */
public final class Listing {
  private Listing() {}

  /** Gives the listing of each class in turn to {@code sink}. */
  public static void bytecode(RegisterCode code, Source source, Consumer<String> sink) {
    new CodeCache(code, source, Tuning.DEFAULT)
        .compileAll(
            compilation -> {
              StringWriter text = new StringWriter();
              new ClassReader(compilation.result().classFile())
                  .accept(new TraceClassVisitor(new PrintWriter(text)), ClassReader.SKIP_FRAMES);
              sink.accept(
                  "// statements "
                      + compilation.region().start()
                      + " to "
                      + (compilation.region().end() - 1)
                      + "\n"
                      + text);
            });
  }
}
