package imp.lsp.server;

import imp.frontend.core.DeepStack;
import imp.lsp.analysis.Problem;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.stream.Stream;
import org.eclipse.lsp4j.Diagnostic;
import org.eclipse.lsp4j.PublishDiagnosticsParams;
import org.eclipse.lsp4j.services.LanguageClient;

/**
 * Works out the problems of the open documents in the background, and publishes those of their
 * latest versions.
 */
final class Diagnostics {
  private final LanguageClient client;
  private final List<String> verifier;
  private final Map<String, Document> documents;
  private final ExecutorService reader = Executors.newSingleThreadExecutor(DeepStack::new);
  private final Map<String, Verification> running = new ConcurrentHashMap<>();

  /** The documents are the live map of the latest versions. */
  Diagnostics(LanguageClient client, List<String> verifier, Map<String, Document> documents) {
    this.client = client;
    this.verifier = verifier;
    this.documents = documents;
  }

  void changed(Document document) {
    cancel(document.uri());
    publish(document, List.of());
  }

  void saved(Document document) {
    reader.execute(
        () -> {
          if (isLatest(document) && document.language().hasClaims(document.text())) {
            verify(document);
          }
        });
  }

  void closed(String uri) {
    cancel(uri);
    reader.execute(() -> client.publishDiagnostics(new PublishDiagnosticsParams(uri, List.of())));
  }

  void stop() {
    reader.shutdownNow();
    running.keySet().forEach(this::cancel);
  }

  private void verify(Document document) {
    cancel(document.uri());
    try {
      Verification verification = new Verification(verifier, document);
      running.put(document.uri(), verification);
      new DeepStack(() -> await(verification, document)).start();
    } catch (IOException e) {
      publish(document, notVerified(e));
    }
  }

  private void await(Verification verification, Document document) {
    if (!isLatest(document) || reader.isShutdown()) {
      verification.cancel();
    }
    List<Problem> problems;
    try {
      problems = verification.problems();
    } catch (IOException | InterruptedException e) {
      problems = notVerified(e);
    }
    if (running.remove(document.uri(), verification)) {
      publish(document, problems);
    }
  }

  private static List<Problem> notVerified(Exception cause) {
    return List.of(new Problem(0, Problem.Severity.WARNING, "not verified: " + cause.getMessage()));
  }

  private void cancel(String uri) {
    Optional.ofNullable(running.remove(uri)).ifPresent(Verification::cancel);
  }

  /** A version that is outdated before its turn is not read at all. */
  private void publish(Document document, List<Problem> verified) {
    reader.execute(
        () -> {
          if (isLatest(document)) {
            List<Diagnostic> all =
                Stream.concat(
                        document.language().problems(document.text()).stream(), verified.stream())
                    .map(document::diagnostic)
                    .toList();
            client.publishDiagnostics(
                new PublishDiagnosticsParams(document.uri(), all, document.version()));
          }
        });
  }

  private boolean isLatest(Document document) {
    return document.equals(documents.get(document.uri()));
  }
}
