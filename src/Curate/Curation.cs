using System.Text.RegularExpressions;
using LeanPolish.Core;

namespace LeanPolish.Curate;

/// <summary>Turns corpora of rows into a release. It appears whole or not at all.</summary>
public static partial class Curation
{
    public static CurateSummary Run(CurateOptions options, CancellationToken cancellation = default)
    {
        if (options.Train.Any(source => !source.HoldsEdits()))
        {
            CheckNames([.. options.Train.Select(source => source.Name).Distinct()]);
            return TheoremCuration.Run(options, cancellation);
        }

        var notes = new List<string>();
        var train = Corpus.Of(options.Train, options.Roots);
        var heldout = Corpus.Of(options.Heldout.Where(source => source.HoldsEdits()), options.Roots);
        List<Corpus> corpora = [.. train, .. heldout];
        CheckNames(corpora.ConvertAll(corpus => corpus.Name));
        options.Details.Check(notes);

        using var output = new OutputFolder(
            options.Out,
            "curate",
            corpora.SelectMany(corpus => corpus.EditFiles).Concat(options.Verdicts).Concat(options.Roots)
        );
        var survey = new Survey(options, output.Draft, cancellation);
        survey.Run(train, heldout, notes);
        notes.AddRange(survey.Recipe.Notes);
        if (options.RequirePass && survey is { Read: > 0, SawVerdict: false })
        {
            throw new InputException(
                "No training row has a verdict, so none could be kept. Run `repro replay` on the rows, and give its folder to --verdicts."
            );
        }

        var split = new FileSplit(survey.KeptFiles, options.Seed);
        var sets = new SplitFiles(output.Draft);
        using (sets)
        {
            new ReleaseWriter(output.Draft, options, survey, split, sets).Write(train, heldout, cancellation);
        }

        BadRowsFile.Save(output.Draft, survey.BadRows, notes);
        var summary = Summarize(options, survey, split, sets, notes);
        var shards = ReleaseManifest.MeasureShards(output.Draft, corpora);
        ReleaseDocuments.Write(output.Draft, options, survey, summary, shards);
        ReleaseManifest.Write(output.Draft, shards, survey, summary);
        cancellation.ThrowIfCancellationRequested();
        output.CommitWhole();
        return summary;
    }

    private static void CheckNames(List<string> names)
    {
        var odd = names.Find(name => !ShardName().IsMatch(name));
        if (odd is not null)
        {
            throw new InputException($"'{odd}' cannot name a shard's folder. Use letters, digits, '_', '-' and '.'.");
        }

        var clash = names
            .GroupBy(FileSplit.AsName, StringComparer.OrdinalIgnoreCase)
            .FirstOrDefault(same => same.Count() > 1);
        if (clash is not null)
        {
            throw new InputException(
                $"{string.Join(" and ", clash)} would share a shard or a split. Give each corpus its own name."
            );
        }
    }

    private static CurateSummary Summarize(
        CurateOptions options,
        Survey survey,
        FileSplit split,
        SplitFiles sets,
        List<string> notes
    )
    {
        var missingSources = sets.LeftOut.GetValueOrDefault(WholeProofs.Set)
            ?.GetValueOrDefault(WholeProofs.SourceMissing)
            ?? 0;
        (bool Holds, string Note)[] warnings =
        [
            (options.Heldout.Count == 0, "No held-out corpus was given, so nothing was dropped for leakage."),
            (survey.KeptFiles.Count == 0, $"No training row was kept: see {ReleaseLayout.Dropped}."),
            (
                survey.KeptFiles.Count == 1,
                "All kept rows come from one file, which the paper's split gives to validation, so there is no training split."
            ),
            (
                missingSources > 0,
                $"Files without a whole-proof pair because their sources are under no --root: {missingSources}."
            ),
        ];
        notes.AddRange(warnings.Where(warning => warning.Holds).Select(warning => warning.Note));
        return new()
        {
            Read = survey.Read,
            Kept = sets.Written.Where(file => file.Set == LocalEdits.Sft).Sum(file => file.Rows),
            Dropped = survey
                .Drops.Order()
                .GroupBy(Json.NameOf)
                .ToDictionary(reason => reason.Key, reason => reason.LongCount()),
            LinterRows = survey.LinterRows,
            BadRows = survey.BadRows.Count,
            HeldoutGoalHashes = survey.Recipe.HeldoutGoalHashes,
            TrainFiles = split.Files[FileSplit.Train].Count(),
            ValidationFiles = split.Files[FileSplit.Validation].Count(),
            Seed = options.Seed,
            DropLevels = [.. options.DropLevels.Distinct().Order().Select(Json.NameOf)],
            RequirePass = options.RequirePass,
            Sets = sets.Written,
            LeftOut = sets.LeftOut,
            Notes = notes,
        };
    }

    [GeneratedRegex(@"^\w[\w.-]*\z")]
    private static partial Regex ShardName();
}
