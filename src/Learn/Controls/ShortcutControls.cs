namespace LeanPolish.Learn;

/// <summary>
/// Scores rules that read no mathematics. Where one of them does well, a model's score on the same data shows little.
/// </summary>
public static class ShortcutControls
{
    private const string LastInMenu = "last_in_menu";
    private const string Chance = "random";
    private const string OnPools = "complete pools";
    private const int PriorFolds = 5;

    /// <summary>A rule is a shortcut if it covers this share of the way from chance to a perfect score.</summary>
    private const double ShortcutShare = 0.5;

    private static readonly Dictionary<string, string> InWords = new()
    {
        [LastInMenu] = "picking the candidate that comes last in the menu",
        ["first_in_menu"] = "picking the candidate that comes first in the menu",
        ["shortest"] = "picking the shortest text",
        ["by_prefix"] = "picking the candidate that starts with `by`",
        ["tactic_prior"] = "picking the tactic that is most often best",
    };

    /// <param name="paths">Files or folders of rows, sites, first-success groups or pools.</param>
    public static ControlsSummary Run(IReadOnlyList<string> paths)
    {
        var files = paths
            .SelectMany(path => FilesIn(path) is [_, ..] found ? found : RowFiles.Expand(path))
            .DistinctBy(Path.GetFullPath)
            .ToList();
        if (!files.Exists(HoldsRows))
        {
            throw new InputException(
                $"There are no rows in {string.Join(", ", paths)}. "
                    + "Name rows or pools, such as the --out folder of `repro polish`."
            );
        }

        var data = new ControlData();
        files.ForEach(data.Read);
        var pools = data.Pools;
        var judged = pools.Where(pool => pool.HasBest).ToList();
        var groups = data.Groups.ToLookup(group => group.FromCompleteMenu);
        var onGroups =
            groups[false].Any() ? OnGroups([.. groups[false]], "first-success groups")
            : judged is [] && groups[true].Any() ? OnGroups([.. groups[true]], "complete-menu groups")
            : [];
        var onPools = judged is [] ? [] : OnCompletePools(pools, judged);
        List<string> findings = [.. Explain(onGroups), .. Explain(onPools)];
        if (onGroups is [] && onPools is [])
        {
            onGroups.Add(new(LastInMenu, 0, 0, "first-success groups"));
            findings.Add(
                "No winner has siblings and no pool has an acceptable candidate, so the ordering rules were not scored."
            );
        }

        // Names are unique, and the plain ones go to the groups if there are any.
        List<Control> controls =
        [
            .. onGroups,
            .. onPools.Select(control => onGroups is [] ? control : control with { Name = $"pools_{control.Name}" }),
        ];
        if (data.Sites.Count > 0)
        {
            var (control, finding) = DeleteRule(data.Sites);
            controls.Add(control);
            findings.Add(finding);
        }

        return new(controls, findings);
    }

    internal static IReadOnlyList<string> FilesIn(string path) =>
        RowFiles.Find(path, RowStreams.Training, RowStreams.Rejected, RowStreams.Pools);

    internal static bool HoldsRows(string file) => RowReader.Read(file).Any();

    internal static bool StartsWithBy(string text) => text is ['b', 'y', var next, ..] && char.IsWhiteSpace(next);

    /// <summary>What is not in the menu, such as the result of <c>exact?</c>, was tried after all of it.</summary>
    private static int MenuPosition(string replacement) =>
        Menu.Entries.ToList().IndexOf(Menu.EntryOf(replacement)) is >= 0 and var index ? index : Menu.Entries.Count;

    private static List<Control> OnGroups(List<Group> groups, string data)
    {
        static Fraction Credit(Group group, Func<string, double> rule) =>
            Ranking.TopOne([
                new(rule(group.Winner), true),
                .. group.Siblings.Select(text => new Scored(rule(text), false)),
            ]);
        Control Score(string name, Func<string, double> rule) =>
            new(name, groups.Count, groups.Average(group => Credit(group, rule).ToDouble()), data);

        return MarkShortcuts([
            Score(LastInMenu, text => MenuPosition(text)),
            Score(Chance, _ => 0),
            Score("shortest", text => -text.EnumerateRunes().Count()),
            Score("by_prefix", text => StartsWithBy(text) ? 1 : 0),
        ]);
    }

    private static List<Control> OnCompletePools(IReadOnlyList<Pool> pools, List<Pool> judged)
    {
        Control Score(string name, Func<Pool, RankingMethod> method) =>
            new(name, judged.Count, judged.Average(pool => method(pool).Credit(pool).ToDouble()), OnPools);

        var rules = RankingMethod.Rules.ToDictionary(rule => rule.Name);

        // The prior is learnt, so each pool is scored by the counts of other files.
        var folds = PoolSplit.Folds(pools, PriorFolds);
        var priors = folds
            .Values.Distinct()
            .ToDictionary(
                fold => fold,
                fold => RankingMethod.Prior(pools.Where(pool => folds[pool] != fold)) ?? rules[Chance]
            );
        return MarkShortcuts([
            Score(LastInMenu, _ => rules["menu_last"]),
            Score("first_in_menu", _ => rules["menu_first"]),
            Score(Chance, _ => rules[Chance]),
            Score("shortest", _ => rules["shortest"]),
            Score("tactic_prior", pool => priors[folds[pool]]),
            Score("first_success", _ => RankingMethod.FirstSuccess),
        ]);
    }

    private static List<Control> MarkShortcuts(List<Control> controls)
    {
        var chance = controls.Single(control => control.Name == Chance).Score;
        return controls.ConvertAll(control =>
            control with
            {
                Shortcut =
                    InWords.ContainsKey(control.Name)
                    && control.Score > chance
                    && control.Score - chance >= ShortcutShare * (1 - chance),
            }
        );
    }

    private static IEnumerable<string> Explain(List<Control> controls)
    {
        if (controls.Find(control => control.Name == Chance) is not { } chance)
        {
            return [];
        }

        string Result(Control control) =>
            $"{InWords[control.Name]} is right in {100 * control.Score:0.0}% of {control.Items} "
            + $"{control.Data}, against {100 * chance.Score:0.0}% by chance.";
        string Advice(Control control) =>
            control.Name switch
            {
                LastInMenu when control.Data == "first-success groups" =>
                    "Each group holds only what failed before its winner. "
                        + "Rank on pools from `repro polish --complete-menu`.",
                "by_prefix" => "The siblings lack the `by` that their winners have. Spell them alike before training.",
                _ => "Report this rule beside any model's score.",
            };

        var shortcuts = controls.FindAll(control => control.Shortcut);
        var best = controls.Where(control => InWords.ContainsKey(control.Name)).MaxBy(control => control.Score)!;
        return shortcuts is []
            ? [$"No shortcut: of the rules, {Result(best)} The others do no better."]
            : shortcuts.Select(control => $"Shortcut: {Result(control)} {Advice(control)}");
    }

    private static (Control, string Finding) DeleteRule(List<(bool ShowsGoal, bool Deletes)> sites)
    {
        var (goalless, solved) = (sites.Count(site => !site.ShowsGoal), sites.Count(site => site is (false, true)));
        var control = new Control(
            "delete_rule",
            sites.Count,
            (double)solved / sites.Count,
            "edit sites",
            Shortcut: solved > 0 && solved >= ShortcutShare * goalless
        );
        var result =
            $"deleting wherever the prompt shows no goal gives the recorded edit at {solved} of "
            + $"{sites.Count} sites ({100 * control.Score:0.0}%), and another at {goalless - solved}.";
        return (
            control,
            control.Shortcut
                ? $"Shortcut: {result} Report tactic sites apart from deletions."
                : $"No shortcut: {result}"
        );
    }
}
