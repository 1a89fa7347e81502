namespace LeanPolish.Engine;

/// <summary>The numbers that steer the search, beside those in <see cref="Tactics"/>. Costs are heartbeats.</summary>
internal static class Tuning
{
    /// <summary>How many heartbeats the search may spend.</summary>
    public static class Budget
    {
        // The rest is for a proof that has lost half of its length. In others, it finds little.
        public const double ShareAtFirst = 2.0 / 3;

        // The rest of a declaration's budget is kept for its last sweep.
        public const double ShareBeforeLastSweep = 0.75;

        // The last sweep gets a third as much as the others together, which is that rest.
        public const int PartsForLastSweep = 3;

        // Notation has a budget of its own, and seldom needs it all. No edit saves more for its cost.
        public const int PartsForNotation = 2;

        // Edits across declarations get a third of what the searches within them do.
        public const int PartsForLemmas = 3;

        // With fewer checks left, what a sweep finds does not repay the check after it.
        public const int LeastChecksLeft = 2;

        // What a search needs depends on the tactics that it tries, however cheap the proofs are.
        public const long ForFile = 10_000;

        // In a long file, a share of that would not pay for one trial.
        public const long LeastForDeclaration = 300;

        // Importing Mathlib takes about this long, and brings tactics whose trials dwarf a short proof's check.
        public const long LeastWithMathlib = 36_000;

        // Parsing a trial, and the way to Lean and back, which no tactic's count includes.
        public const long CostOfAsking = 10;

        // A trial that the clock stops reports no heartbeats, so this many of them end a budget.
        public const int MostLostTrials = 4;
    }

    /// <summary>What a sweep pays for a token; see <see cref="Engine.Price"/>.</summary>
    public static class Price
    {
        // The first price of a whole proof, in checks of it. Every pass ends in a check, so less is not worth a pass.
        public const int FirstChecks = 2;

        // After a sweep that skipped anything. A smaller rise would need more passes.
        public const int Rise = 4;

        // The highest price, as a multiple of the file's budget for each token of its proofs. A short proof would
        // otherwise spend its budget on trials that promise far less than those which a long one has to skip.
        public const double Ceiling = 4;

        // With no later pass, what is skipped is lost.
        public const int RiseForOnlyPass = Rise * Rise;

        // Of the first price. The last sweep has only cheap edits, and one chance to make them.
        public const int RiseForLastSweep = 2 * Rise;

        // Without it, the end of a proof would use up what the cheap edits at its start need.
        public const int CutAfterHalf = 4;

        // A trial may take this many times what its tokens are worth, since most end far sooner.
        public const int TrialLimit = 2;

        // With less, even tactics that succeed at once run out.
        public const long LeastTrial = 250;

        // A lemma's statement is reworded once, so its price is fixed, at a few sketches for a token.
        public const int ForStatements = 128;
    }

    /// <summary>What a trial is expected to cost.</summary>
    public static class Rates
    {
        // Even a test that runs no token takes this.
        public const int LeastCost = 20;

        // A trial starts with empty caches, which costs about this much more than the same steps in their proof.
        public const int ColdStart = 60;

        // What a tactic that searches adds to a test.
        public const int CostOfSearch = 300;

        // About one test in so many ends in an edit, unless its family says otherwise.
        public const int TestsForEdit = 3;

        // A trial that runs out of heartbeats costs as much as several that fail.
        public const int TrialsInTimeout = 4;

        // Most tactics go through all the hypotheses. This many double their cost.
        public const double HypothesesToDouble = 25;

        // Replacing so many tokens by one tactic works in some files and never in others, so it is counted apart.
        public const int LeastSize = 48;

        // The classes in which that is counted. The last takes all that is larger.
        public const int Sizes = 4;

        // So many further steps halve the chance that one tactic does their work.
        public const double StepsToHalve = 3;

        // Beyond this the chance is next to none, and counting takes time.
        public const int MostStepsCounted = 40;

        // Most rewordings hold.
        public const double TrialsForRewording = 1.25;

        // Rewordings that hold at least this often are first tried together.
        public const double MostTrialsTogether = 1.5;

        // A sketch only elaborates its terms.
        public const int CostOfSketch = 30;
    }

    /// <summary>Checking edits, and sharing a file between workers.</summary>
    public static class Checks
    {
        // Automation is often slower than the steps that it replaces, and this admits most of it.
        public const double SlowdownInMax = 2;

        // A ratio means little for a proof that is checked in a blink, so each may take this much more.
        public const long Negligible = 500;

        // Where nothing may get slower, counts still shift by about this much with what a worker has cached.
        public const long Noise = 5;

        // An edit that seems to take at most one part in so many of what a proof may still slow down is not measured.
        public const int PartsOfRoomOnTrust = 4;

        // With no limit on slowdown, this admits any edit of the menu and stops a proof that would never end.
        public const long SafetyMargin = 200_000;

        // Each time that proofs are swept again costs a check of the file.
        public const int MostRetries = 2;

        // Where no error points at one edit, a proof's edits are cut to the nearest third, in two checks.
        public const int PartsOfRoughCut = 3;

        // Checking the rest of the file again is worth one part in so many of that rest's tokens.
        public const int PartsForRecheck = 100;

        // A trial with so many heartbeats gets the whole watchdog.
        public const long LongTrial = 50_000;

        // So does one with this many that runs the rest of a block, which may be most of a slow proof.
        public const long LongTail = 10_000;

        // Any other that still runs after this long is stuck where heartbeats are not counted.
        public const int ShortTrialSeconds = 60;

        // A second worker first has to import and to elaborate the file, which a smaller search does not repay.
        public const long LeastSharedBudget = 100_000;

        // Success rates are pooled between waves, and not as they come, so that two workers find what one does.
        public const int CommandsInWave = 6;
    }

    /// <summary>How widely the closers search.</summary>
    public static class Plans
    {
        // For one tactic on one goal. Most that succeed take far less.
        public const int MenuHeartbeats = 3000;

        // It succeeds at once or not at all, but can spend long unfolding what does not match.
        public const int MostForAssumption = 40;

        // For fewer tokens, a thorough sweep tries only the menu.
        public const int LeastSavedByCompound = 3;

        // The proof's own steps that are tried with a finisher. Each costs a trial for every finisher.
        public const int QuickOpeners = 3;
        public const int ThoroughOpeners = 6;

        // The lemmas that are also tried one by one, since one bad hint spoils a pooled list.
        public const int SingleHints = 5;

        // The proof's own closing tactics that are tried earlier. The last are nearest to the block's goal.
        public const int MostClosing = 4;

        // Each hint costs a trial to prune, and some tactics multiply theirs in pairs.
        public const int MostHints = 12;
        public const int MostProductHints = 6;

        // It costs a trial to learn that a hint is out of scope.
        public const int MostHintsAsked = 4 * MostHints;

        // For more goals, a finisher each is longer than one after `<;>`.
        public const int MostGoalsApart = 3;

        // Hints are made for each pair of variables, so their number grows fast.
        public const int MostVariables = 3;

        // A later tactic that needs more hints of a step that goes saves little.
        public const int MostHintsTakenOver = 4;

        // All users of a step get a stronger tactic at once, and one failure loses the trial.
        public const int MostUsers = 4;
    }

    /// <summary>When a family finds an edit worth a look.</summary>
    public static class Edits
    {
        // In facts. The search doubles up to this, and longer rewrites can hang.
        public const int LongestStretch = 63;

        // The facts that such a search is expected to remove.
        public const int UsualStretch = 4;

        // A `simp only` with more equations saves little.
        public const int MostCited = 6;

        // Each `suffices` indents the rest, so a long one would drift to the right.
        public const int MostLinesInSuffices = 10;

        // An `intro`, the lemma, and one step that fits it to the fact. More steps add something of their own.
        public const int MostStepsAroundLemma = 3;

        // Half of less would not let another tactic start.
        public const int LeastCostToSpeedUp = 120;

        // A tactic with its `by` and parentheses takes four.
        public const int LeastTokensInArgument = 7;

        // A shorter proof saves less than the lemma's statement costs.
        public const int LeastTokensToLift = 10;
    }

    /// <summary>The paper's method.</summary>
    public static class Paper
    {
        // It stands for the clock that limits an entry in the paper.
        public const int MenuHeartbeats = 10_000;

        // These five are the authors' figures.
        public const int CleanupRounds = 3;
        public const int BlameRounds = 4;
        public const int BlameLines = 5;
        public const int LibrarySearchAbove = 20;
        public const int LongestSuggestion = 60;

        // Facts are compared in pairs, and a lemma with many parameters saves nothing.
        public const int MostFacts = 100;
        public const int MostHoles = 10;
        public const int MostParameters = 8;
    }

    /// <summary>The <c>tidy</c> profile.</summary>
    public static class Tidy
    {
        // The count of a command that no edit touched still shifts by one part in so many.
        public const int PartsInJitter = 100;

        // A finisher may not be slower than what it replaces, so a tight budget loses little.
        public const long MenuHeartbeats = 300;

        // Each step from which it is tried costs the whole menu.
        public const int MostStepsToFinish = 6;

        // For less, an explicit argument is worth more than the tokens.
        public const int LeastTokensToFinish = 10;

        // For fewer, a search of the library is not worth its time, nor the change a reviewer's.
        public const int LeastTokensToSearch = 6;
    }

    /// <summary>Repair.</summary>
    public static class Repair
    {
        // What a failing proof costs says little of what it needs: it may stop at once, or run to its limit.
        public const long AssumedCost = 20_000;

        // Inputs often switch Lean's own limit off, and a step that has come to loop must end to be found.
        public const long LeastCap = 60_000;

        // Mends that need no search cost no budget, so something else has to end them.
        public const int MostRounds = 40;

        // The author's own steps may cost more than a menu entry gets.
        public const int MenuBudgets = 8;

        // A wrong guess mostly shows within a few steps.
        public const int MostStepsAhead = 3;

        // The step that spoilt a goal is mostly just before the one that fails.
        public const int MostEarlierSteps = 2;

        // Each name costs a trial, and those of one step multiply.
        public const int MostCandidates = 10;
        public const int MostNamesInAStep = 3;

        // Any lemma at all runs as a hint of `simp`, so that running says little of the later candidates.
        public const int MostThatOnlyRun = 3;

        // A name of so many words may differ in two of them, and a shorter one in one.
        public const int WordsInLongName = 4;
    }
}
