import LeanPolish.Parts

/-!
The worker reads lines `TAG OP JSON` and writes lines `TAG ok JSON` or `TAG error JSON`.
The tag is random for each request, so code in a checked file cannot print a reply in passing.
-/

open Lean LeanPolish

/-- Reads ahead on its own thread, so that the worker ends with its client even in the middle of a request. -/
def readAhead : IO (Task (Except IO.Error String)) := IO.asTask (prio := .dedicated) do
  let line ← (← IO.getStdin).getLine
  if line.isEmpty then IO.Process.exit 0
  return line

partial def serve (pending : Task (Except IO.Error String)) : SessionM Unit := do
  let line ← IO.ofExcept (← IO.wait pending)
  let next ← readAhead
  let tag :: op :: words := line.splitOn " " | throw (.userError "a request is a tag, an operation and JSON")
  let reply ← try
      let request ← IO.ofExcept (Json.parse (" ".intercalate words))
      pure s!"ok {(← answer parts op request).compress}"
    catch error => pure s!"error {(toJson (toString error)).compress}"
  let output ← IO.getStdout
  output.putStr s!"\n{tag} {reply}\n"
  output.flush
  serve next

unsafe def main : IO Unit := do
  initSearchPath (← findSysroot)
  enableInitializersExecution
  -- In older versions of Lean, only the main thread can be given a larger stack.
  try (serve (← readAhead)).run' {}
  catch error =>
    IO.eprintln error
    IO.Process.exit 1
