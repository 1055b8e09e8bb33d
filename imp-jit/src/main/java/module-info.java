/**
 * Compiles and runs IMP. Start at {@link imp.Imp}.
 *
 * @provides javax.script.ScriptEngineFactory the script engine named {@code imp}
 */
module imp.jit {
  requires transitive imp.func;
  requires transitive imp.opt;
  requires transitive imp.vm;
  requires java.scripting;
  requires org.objectweb.asm;
  requires org.objectweb.asm.commons;
  requires org.objectweb.asm.util;

  exports imp;
  exports imp.api;
  exports imp.embed.bundle to
      imp.cli;
  exports imp.embed.jar to
      imp.cli;
  exports imp.embed.pipeline to
      imp.lsp,
      imp.cli,
      imp.difftest;
  exports imp.jit.ir to
      imp.difftest;
  exports imp.jit.passes to
      imp.difftest;
  exports imp.jit.tier to
      imp.cli,
      imp.difftest;
  exports imp.jit.view to
      imp.cli;

  provides javax.script.ScriptEngineFactory with
      imp.embed.script.ImpScriptEngineFactory;
}
