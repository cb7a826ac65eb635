/** The few library types that jarbind knows by name. */

const FUTURES = new Set([
  'java/util/concurrent/CompletionStage',
  'java/util/concurrent/CompletableFuture',
  'com/google/common/util/concurrent/ListenableFuture',
  'com/google/android/gms/tasks/Task',
]);

export function isFuture(javaName: string): boolean {
  return FUTURES.has(javaName);
}
