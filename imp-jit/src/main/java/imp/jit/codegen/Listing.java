package imp.jit.codegen;

import imp.jit.tier.Region;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.function.Consumer;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.util.TraceClassVisitor;

/** Shows the generated classes as text. */
public final class Listing {
  private Listing() {}

  /** Gives the listing of each class in turn to {@code sink}. */
  public static void write(JitCompiler compiler, Consumer<String> sink) {
    for (Region region : compiler.plan().regions()) {
      StringWriter text = new StringWriter();
      new ClassReader(compiler.classFile(region))
          .accept(new TraceClassVisitor(new PrintWriter(text)), ClassReader.SKIP_FRAMES);
      sink.accept("// statements " + region.start() + " to " + (region.end() - 1) + "\n" + text);
    }
  }
}
