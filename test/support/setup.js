import { afterAll } from "vitest";
import { removeProjects } from "./project.js";

// The cache is keyed by the version, which stays the same while the code under test changes.
process.env.FNDECO_DISABLE_CACHE = "1";

// With this set, Node 20 reads every root certificate as it starts, which triples its start-up.
// createProject hands it back where packages are installed.
delete process.env.NODE_EXTRA_CA_CERTS;

afterAll(removeProjects);
