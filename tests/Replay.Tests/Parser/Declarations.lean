import Lean

/-!
Prints where Lean's own parser finds the declarations of some modules, as lines `FILE BYTE KEYWORD NAME`.
The arguments are the folder of the sources, a module that imports them all, and their paths in that folder.
-/

open Lean Elab

partial def declarationsIn (stx : Syntax) : Array Syntax :=
  if stx.isOfKind ``Parser.Command.declaration || stx.isOfKind `lemma then #[stx[1]]
  else if stx.isOfKind ``Parser.Command.classAbbrev then #[mkNullNode (stx.getArgs.extract 1 stx.getNumArgs)]
  else if stx.isOfKind ``Parser.Command.in then declarationsIn stx[2]
  else if stx.isOfKind ``Parser.Command.mutual then stx[1].getArgs.flatMap declarationsIn
  else #[]

partial def keywordOf (stx : Syntax) : Option Syntax :=
  if stx.isOfKind ``Parser.Term.attrKind then none else if stx.isAtom then stx else stx.getArgs.findSome? keywordOf

/-- Only what decides how later commands parse is run. -/
def affectsParsing (stx : Syntax) : Bool :=
  let kinds := [`open, `namespace, `section, `end, `mixfix, `notation, `syntax, `macro, `notation3]
  kinds.contains (.mkSimple stx.getKind.getString!)

unsafe def main : List String → IO Unit
  | folder :: root :: files => do
    initSearchPath (← findSysroot)
    enableInitializersExecution
    let env ← importModules #[{ module := root.toName }] {} (loadExts := true)
    for file in files do
      let text ← IO.FS.readFile (folder / file : System.FilePath)
      let input := Parser.mkInputContext text file
      let mut (_, parser, _) ← Parser.parseHeader input
      let mut state := Command.mkState env
      repeat
        let scope := state.scopes.head!
        let context := { env := state.env, options := {}, currNamespace := scope.currNamespace, openDecls := scope.openDecls }
        let (stx, next, log) := Parser.parseCommand input context parser {}
        if Parser.isTerminalCommand stx then break
        if log.hasErrors then
          IO.println s!"{file} {parser.pos.byteIdx} unparsed {next.pos.byteIdx}"
        for declaration in declarationsIn stx do
          let some keyword := keywordOf declaration | continue
          let name := (declaration.getArgs.findSome? fun part => [part, part[0]].find? (·.isOfKind ``Parser.Command.declId)).map (·[0])
          let written := (name.bind (·.getSubstring? false false)).map toString
          IO.println s!"{file} {keyword.getPos?.get!.byteIdx} {keyword.getAtomVal} {written.getD ""}"
        if affectsParsing stx then
          let run := (Frontend.runCommandElabM (Command.elabCommandTopLevel stx)).run { inputCtx := input }
          state := (← run.run { commandState := state, parserState := parser, cmdPos := parser.pos }).2.commandState
        parser := next
  | _ => throw (.userError "name a folder, a module and some files")
