/** Stack code to JVM classes, tiering, and the way from text to a running engine. */
module imp.jit {
  requires transitive imp.vm;
  requires org.objectweb.asm;
  requires org.objectweb.asm.util;

  exports imp.jit.codegen;
  exports imp.jit.pipeline;
  exports imp.jit.tier;
}
