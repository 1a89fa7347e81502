import LeanPolish.Session
import LeanPolish.Parts.Sketch
import LeanPolish.Parts.Memo
import LeanPolish.Parts.Lint
import LeanPolish.Parts.Names
import LeanPolish.Parts.Vet
import LeanPolish.Parts.StatementKey

/-! The optional parts. If one does not compile, the tool builds the worker without the lines that name it here. -/

def LeanPolish.parts : List LeanPolish.Part :=
  Sketch.part ::
  Memo.part ::
  Lint.part ::
  Names.part ::
  Vet.part ::
  StatementKey.part ::
  []
