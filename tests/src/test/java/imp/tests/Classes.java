package imp.tests;

import static org.assertj.core.api.Assertions.assertThat;

import imp.embed.pipeline.Program;
import imp.jit.ir.GraphChecker;
import imp.jit.tier.CodeCache;
import imp.jit.tier.Tuning;
import imp.vm.flow.RegisterCode;
import java.io.PrintWriter;
import java.io.StringWriter;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.util.CheckClassAdapter;

/** Checks generated classes. */
final class Classes {
  private Classes() {}

  /** Every class of the program passes ASM's checks, and has only methods that HotSpot compiles. */
  static void check(Program program, Tuning tuning) {
    new CodeCache(
            RegisterCode.of(program.code()),
            program.source(),
            tuning.withListener(new GraphChecker()))
        .compileAll(
            compilation -> {
              ClassReader reader = new ClassReader(compilation.result().classFile());
              StringWriter problems = new StringWriter();
              CheckClassAdapter.verify(
                  reader, Classes.class.getClassLoader(), false, new PrintWriter(problems));
              assertThat(problems.toString()).isEmpty();
              reader.accept(new SizeCheck(), 0);
            });
  }

  /** Writes the class again, as only then do labels get their offsets. */
  private static final class SizeCheck extends ClassVisitor {
    SizeCheck() {
      super(Opcodes.ASM9, new ClassWriter(0));
    }

    @Override
    public MethodVisitor visitMethod(
        int access, String name, String type, String signature, String[] exceptions) {
      return new MethodVisitor(
          Opcodes.ASM9, super.visitMethod(access, name, type, signature, exceptions)) {
        @Override
        public void visitMaxs(int stack, int locals) {
          Label end = new Label();
          super.visitLabel(end);
          assertThat(end.getOffset()).isBetween(1, 8000);
        }
      };
    }
  }
}
