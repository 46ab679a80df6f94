package naonav.qi;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.concurrent.CompletableFuture;
import org.apiguardian.api.API;

/**
 * What a handler returns for work that should not outlive its caller's interest. It is cancelled
 * when the caller cancels the call, or its connection ends. Any other future runs on, as NAOqi's
 * plain methods do.
 */
@API(status = INTERNAL)
public final class CancellableCall extends CompletableFuture<Object> {}
