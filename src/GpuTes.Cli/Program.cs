using System.CommandLine;

RootCommand root = new("Designs packed-bed and thermocline heat stores.");
return root.Parse(args).Invoke();
