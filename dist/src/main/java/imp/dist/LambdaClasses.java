package imp.dist;

import static org.objectweb.asm.Opcodes.ACC_FINAL;
import static org.objectweb.asm.Opcodes.ACC_PRIVATE;
import static org.objectweb.asm.Opcodes.ACC_PUBLIC;
import static org.objectweb.asm.Opcodes.ACC_STATIC;
import static org.objectweb.asm.Opcodes.ACC_SUPER;
import static org.objectweb.asm.Opcodes.ACC_SYNTHETIC;

import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import java.util.zip.ZipOutputStream;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Handle;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.commons.GeneratorAdapter;
import org.objectweb.asm.commons.Method;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;

/**
 * Gives each lambda in the command line's jars a class of its own. The JVM would otherwise link
 * each at its first use, which takes a fifth of the time of a short run. The jars that Maven
 * installs stay as javac wrote them.
 *
 * <p>{@code ./imp} runs this as a source file, so it uses no other class of ours.
 */
public final class LambdaClasses {
  private static final String CLASS = ".class";

  /** A fixed time makes the build reproducible. */
  private static final LocalDateTime WRITTEN = LocalDateTime.of(2026, 1, 1, 0, 0);

  private final Map<String, ClassNode> classes = new LinkedHashMap<>();

  private LambdaClasses() {}

  /** Takes the directory to write to, then class paths. It copies those jars that are ours. */
  public static void main(String[] args) throws IOException {
    Path directory = Files.createDirectories(Path.of(args[0]));
    for (String classPath : List.of(args).subList(1, args.length)) {
      for (String entry : classPath.split(File.pathSeparator, -1)) {
        Path jar = Path.of(entry);
        if (jar.getFileName().toString().matches("imp-.*\\.jar")) {
          Files.write(directory.resolve(jar.getFileName()), zip(addTo(unzip(jar))));
        }
      }
    }
  }

  /** The files of a jar by their paths, with a class in place of each lambda. */
  public static Map<String, byte[]> addTo(Map<String, byte[]> files) {
    LambdaClasses jar = new LambdaClasses();
    files.forEach(jar::read);
    List.copyOf(jar.classes.values()).forEach(jar::replaceLambdas);
    Map<String, byte[]> result = new LinkedHashMap<>(files);
    for (ClassNode node : jar.classes.values()) {
      ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_MAXS);
      node.accept(writer);
      result.put(node.name + CLASS, writer.toByteArray());
    }
    return result;
  }

  private void read(String path, byte[] bytes) {
    if (path.endsWith(CLASS) && !path.equals("module-info" + CLASS)) {
      ClassNode node = new ClassNode();
      new ClassReader(bytes).accept(node, 0);
      classes.put(node.name, node);
    }
  }

  private void replaceLambdas(ClassNode owner) {
    ClassNode host =
        owner.nestHostClass == null
            ? owner
            : Objects.requireNonNull(classes.get(owner.nestHostClass));
    int count = 0;
    for (MethodNode method : owner.methods) {
      for (AbstractInsnNode instruction : method.instructions.toArray()) {
        if (instruction instanceof InvokeDynamicInsnNode site && Lambda.isPlain(site)) {
          ClassNode lambda = new Lambda(owner.name + "$$Lambda" + count++, site).node;
          // Within the nest, it may call the private method that holds the lambda's body.
          lambda.visitNestHost(host.name);
          host.visitNestMember(lambda.name);
          classes.put(lambda.name, lambda);
          method.instructions.set(
              site,
              new MethodInsnNode(Opcodes.INVOKESTATIC, lambda.name, Lambda.FACTORY, site.desc));
        }
      }
    }
  }

  private static Map<String, byte[]> unzip(Path jar) throws IOException {
    Map<String, byte[]> files = new LinkedHashMap<>();
    try (ZipInputStream in = new ZipInputStream(Files.newInputStream(jar))) {
      for (ZipEntry entry = in.getNextEntry(); entry != null; entry = in.getNextEntry()) {
        files.put(entry.getName(), in.readAllBytes());
      }
    }
    return files;
  }

  private static byte[] zip(Map<String, byte[]> files) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipOutputStream out = new ZipOutputStream(bytes)) {
      for (Map.Entry<String, byte[]> file : files.entrySet()) {
        ZipEntry entry = new ZipEntry(file.getKey());
        entry.setTimeLocal(WRITTEN);
        out.putNextEntry(entry);
        out.write(file.getValue());
      }
    }
    return bytes.toByteArray();
  }

  /** Writes the class that {@link java.lang.invoke.LambdaMetafactory} would make for one site. */
  private static final class Lambda {
    static final String FACTORY = "of";
    private static final String INSTANCE = "INSTANCE";

    final ClassNode node = new ClassNode();
    private final Type self;
    private final Type[] captured;
    private final Method constructor;

    Lambda(String name, InvokeDynamicInsnNode site) {
      self = Type.getObjectType(name);
      captured = Type.getArgumentTypes(site.desc);
      constructor = new Method("<init>", Type.VOID_TYPE, captured);
      String[] interfaces = {Type.getReturnType(site.desc).getInternalName()};
      int access = ACC_FINAL | ACC_SUPER | ACC_SYNTHETIC;
      node.visit(Opcodes.V17, access, name, null, "java/lang/Object", interfaces);
      addConstructor();
      addFactory(new Method(FACTORY, site.desc));
      addCall(site.name, (Type) site.bsmArgs[0], (Handle) site.bsmArgs[1], (Type) site.bsmArgs[2]);
    }

    /** A lambda that is serialisable, or needs bridges, has another bootstrap method and stays. */
    static boolean isPlain(InvokeDynamicInsnNode site) {
      return site.bsm.getOwner().equals("java/lang/invoke/LambdaMetafactory")
          && site.bsm.getName().equals("metafactory");
    }

    private void addConstructor() {
      GeneratorAdapter out = method(ACC_PRIVATE, constructor);
      out.loadThis();
      out.invokeConstructor(Type.getType(Object.class), Method.getMethod("void <init>()"));
      for (int i = 0; i < captured.length; i++) {
        node.visitField(ACC_PRIVATE | ACC_FINAL, field(i), captured[i].getDescriptor(), null, null);
        out.loadThis();
        out.loadArg(i);
        out.putField(self, field(i), captured[i]);
      }
      out.returnValue();
    }

    /** A lambda that captures nothing has only one instance. */
    private void addFactory(Method factory) {
      GeneratorAdapter out = method(ACC_STATIC, factory);
      if (captured.length == 0) {
        node.visitField(
            ACC_PRIVATE | ACC_STATIC | ACC_FINAL, INSTANCE, self.getDescriptor(), null, null);
        GeneratorAdapter initialiser = method(ACC_STATIC, Method.getMethod("void <clinit>()"));
        construct(initialiser);
        initialiser.putStatic(self, INSTANCE, self);
        initialiser.returnValue();
        out.getStatic(self, INSTANCE, self);
      } else {
        construct(out);
      }
      out.returnValue();
    }

    private void construct(GeneratorAdapter out) {
      out.newInstance(self);
      out.dup();
      out.loadArgs();
      out.invokeConstructor(self, constructor);
    }

    /** The interface's method has the {@code erased} type, and was used at {@code actual}. */
    private void addCall(String name, Type erased, Handle body, Type actual) {
      GeneratorAdapter out = method(ACC_PUBLIC, new Method(name, erased.getDescriptor()));
      Type owner = Type.getObjectType(body.getOwner());
      List<Type> parameters = new ArrayList<>(List.of(Type.getArgumentTypes(body.getDesc())));
      Type result = Type.getReturnType(body.getDesc());
      if (body.getTag() == Opcodes.H_NEWINVOKESPECIAL) {
        out.newInstance(owner);
        out.dup();
        result = owner;
      } else if (body.getTag() != Opcodes.H_INVOKESTATIC) {
        parameters.add(0, owner);
      }
      for (int i = 0; i < captured.length; i++) {
        out.loadThis();
        out.getField(self, field(i), captured[i]);
      }
      for (int i = 0; i < erased.getArgumentCount(); i++) {
        out.loadArg(i);
        convert(out, erased.getArgumentTypes()[i], actual.getArgumentTypes()[i]);
        convert(out, actual.getArgumentTypes()[i], parameters.get(captured.length + i));
      }
      out.visitMethodInsn(
          opcodeOf(body), body.getOwner(), body.getName(), body.getDesc(), body.isInterface());
      if (erased.getReturnType().getSort() != Type.VOID) {
        convert(out, result, erased.getReturnType());
      }
      out.returnValue();
    }

    private static int opcodeOf(Handle body) {
      return switch (body.getTag()) {
        case Opcodes.H_INVOKESTATIC -> Opcodes.INVOKESTATIC;
        case Opcodes.H_NEWINVOKESPECIAL -> Opcodes.INVOKESPECIAL;
        default -> body.isInterface() ? Opcodes.INVOKEINTERFACE : Opcodes.INVOKEVIRTUAL;
      };
    }

    private static void convert(GeneratorAdapter out, Type from, Type to) {
      if (isPrimitive(from) && isPrimitive(to)) {
        out.cast(from, to);
      } else if (isPrimitive(from)) {
        out.valueOf(from);
      } else if (isPrimitive(to)) {
        // A Character is no Number, so it cannot be unboxed straight to a wider type.
        Type unboxed = from.equals(Type.getType(Character.class)) ? Type.CHAR_TYPE : to;
        out.unbox(unboxed);
        out.cast(unboxed, to);
      } else if (!from.equals(to)) {
        out.checkCast(to);
      }
    }

    private static boolean isPrimitive(Type type) {
      return type.getSort() != Type.OBJECT && type.getSort() != Type.ARRAY;
    }

    private static String field(int index) {
      return "captured" + index;
    }

    private GeneratorAdapter method(int access, Method method) {
      return new GeneratorAdapter(access, method, null, null, node);
    }
  }
}
