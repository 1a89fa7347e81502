using System.Text;
using System.Text.RegularExpressions;

namespace LeanPolish.Curate;

/// <summary>Joins one corpus's winners to their siblings, as DPO pairs and as first-success groups.</summary>
internal sealed partial class Attempts(SplitFiles files, bool heldout, CurateRecipe recipe)
{
    public const string Dpo = "dpo";
    public const string DpoEasy = "dpo_easy";
    public const string Groups = "first_success";

    private const int PairsAnAttempt = 2;

    private readonly OrderedDictionary<(string, string), Winner> winners = [];
    private readonly List<((string, string) Attempt, string Text, string Error, bool Valid)> siblings = [];

    public void AddWinner(Row row, string split)
    {
        if (row.AttemptId.Length > 0)
        {
            winners.TryAdd(row.Attempt, new(row, split));
        }
    }

    public void AddSibling(Row row) =>
        siblings.Add((row.Attempt, row.Replacement, row.Text("err_msg"), row.Outcome == "valid_not_chosen"));

    public void Write(PythonRandom random)
    {
        foreach (var (attempt, text, error, valid) in siblings)
        {
            var winner = winners.GetValueOrDefault(attempt);
            var leftOut =
                winner is null ? "no_winner"
                : text == winner.Replacement ? "equals_winner"
                : valid ? "valid_sibling"
                : null;
            if (leftOut is null)
            {
                winner!.Losers.Add((text, error));
            }

            if (!heldout)
            {
                leftOut ??= winner!.Losers.Count > PairsAnAttempt ? "over_quota" : null;
                WritePair(winner, text, error, leftOut);
            }
        }

        foreach (var winner in winners.Values.Where(winner => winner is { Losers.Count: > 0, FromCompleteMenu: false }))
        {
            WriteGroup(winner, random);
        }
    }

    // As in the paper, an easy sibling uses up the quota although it is set aside.
    private void WritePair(Winner? winner, string text, string error, string? leftOut)
    {
        if (leftOut is not null)
        {
            files.LeaveOut(Dpo, leftOut);
            return;
        }

        var easy = EasyError().IsMatch(error);
        files.Write(
            easy ? DpoEasy : Dpo,
            recipe == CurateRecipe.Paper ? FileSplit.Train : winner!.Split,
            new
            {
                winner!.Prompt,
                Chosen = Prompts.Answer(winner.Replacement),
                Rejected = Prompts.Answer(text),
                ReasonClass = easy ? "easy_parse" : "kernel_or_tactic",
                winner.AttemptId,
                winner.File,
            }
        );
    }

    private void WriteGroup(Winner winner, PythonRandom random)
    {
        List<(string Text, string? Reason)> candidates =
        [
            (winner.Replacement, null),
            .. winner.Losers.Select(loser => (loser.Text, loser.Error.Length > 0 ? loser.Error : "unspecified")),
        ];
        files.Write(
            Groups,
            winner.Split,
            new
            {
                winner.AttemptId,
                winner.File,
                winner.Goal,
                winner.Original,
                Candidates = random
                    .Shuffle(candidates)
                    .Select(candidate => new
                    {
                        Text = Prompts.Ranking(winner.Goal, winner.Original) + Prompts.Answer(candidate.Text),
                        Raw = candidate.Text,
                        IsAccepted = candidate.Reason is null,
                        candidate.Reason,
                        LengthBytes = Encoding.UTF8.GetByteCount(candidate.Text),
                    }),
            }
        );
    }

    [GeneratedRegex(
        "unknown (tactic|identifier|constant)|unexpected (token|identifier)|function expected",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex EasyError();

    /// <summary>The little that is kept of an accepted row, whose goals may run to megabytes.</summary>
    private sealed class Winner(Row row, string split)
    {
        public string AttemptId { get; } = row.AttemptId;

        public string File { get; } = row.File;

        public string Split { get; } = split;

        public string Prompt { get; } = Prompts.LocalEdit(row);

        public string Goal { get; } = Prompts.ShownGoal(row);

        public string Original { get; } = row.Original;

        public string Replacement { get; } = row.Replacement;

        public bool FromCompleteMenu { get; } = row.Text("menu_mode") == "complete";

        public List<(string Text, string Error)> Losers { get; } = [];
    }
}
