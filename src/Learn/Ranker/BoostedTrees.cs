using Microsoft.ML;
using Microsoft.ML.Data;
using Microsoft.ML.Trainers.LightGbm;

namespace LeanPolish.Learn;

/// <summary>A candidate as LightGBM sees it.</summary>
/// <param name="Parts">Its features, some of which it shares with other candidates.</param>
/// <param name="Label">What is to be learnt. It is not read when scoring.</param>
internal sealed record Example(IReadOnlyList<Features> Parts, bool Label);

/// <summary>
/// One LightGBM classifier. It trains on one thread with a fixed seed, so the same examples give the same scores.
/// </summary>
internal sealed class BoostedTrees
{
    private const int MostFeatures = 400;

    private readonly MLContext context = new(seed: 42);
    private readonly Dictionary<string, int> columns;
    private readonly Func<IDataView, IDataView>? model;

    public BoostedTrees(IReadOnlyList<Example> examples, int trees, int leaves)
    {
        // Rare words would only be fitted to noise.
        columns = examples
            .SelectMany(example => example.Parts)
            .SelectMany(part => part.Keys)
            .CountBy(name => name)
            .OrderByDescending(name =>
                name.Key.Contains(".word=", StringComparison.Ordinal) ? name.Value / 4 : name.Value
            )
            .ThenBy(name => name.Key, StringComparer.Ordinal)
            .Take(MostFeatures)
            .Select((name, index) => KeyValuePair.Create(name.Key, index))
            .ToDictionary();
        if (examples.DistinctBy(example => example.Label).Count() < 2)
        {
            return;
        }

        var trainer = context.BinaryClassification.Trainers.LightGbm(
            new LightGbmBinaryTrainer.Options
            {
                NumberOfIterations = trees,
                NumberOfLeaves = leaves,
                LearningRate = 0.05,
                Sigmoid = 1,
                MinimumExampleCountPerLeaf = 10,
                MaximumBinCountPerFeature = 63,
                HandleMissingValue = false,
                UseCategoricalSplit = false,
                NumberOfThreads = 1,
                Seed = 42,
                Deterministic = true,
                ForceRowWise = true,
                Booster = new GradientBooster.Options
                {
                    L2Regularization = 5,
                    FeatureFraction = 0.5,
                    SubsampleFraction = 0.8,
                    SubsampleFrequency = 1,
                },
            }
        );
        try
        {
            model = trainer.Fit(Load(examples)).Transform;
        }
        catch (Exception error) when (error.GetBaseException() is DllNotFoundException or BadImageFormatException)
        {
            throw new MissingToolException(
                "LightGBM's native library does not load. It needs x86-64 and OpenMP (on Debian: "
                    + "apt install libgomp1).",
                error
            );
        }
    }

    /// <summary>The chance that each label is true; one half if training saw only one kind.</summary>
    public float[] Predict(IReadOnlyList<Example> examples) =>
        model is null || examples.Count == 0
            ? [.. examples.Select(_ => 0.5f)]
            : [.. model(Load(examples)).GetColumn<float>("Probability")];

    private IDataView Load(IReadOnlyList<Example> examples)
    {
        var schema = SchemaDefinition.Create(typeof(Vector));
        schema[nameof(Vector.Features)].ColumnType = new VectorDataViewType(
            NumberDataViewType.Single,
            Math.Max(1, columns.Count)
        );
        return context.Data.LoadFromEnumerable(examples.Select(Encode).ToList(), schema);
    }

    private Vector Encode(Example example)
    {
        var values = new float[Math.Max(1, columns.Count)];
        foreach (var (name, value) in example.Parts.SelectMany(part => part))
        {
            if (columns.TryGetValue(name, out var column))
            {
                values[column] = value;
            }
        }

        return new() { Features = values, Label = example.Label };
    }

    private sealed class Vector
    {
        public float[] Features { get; set; } = [];

        public bool Label { get; set; }
    }
}
