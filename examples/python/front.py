import json
import subprocess
from decimal import Decimal


def hypercut(*arguments):
    done = subprocess.run(["hypercut", *arguments, "--json"], stdout=subprocess.PIPE)
    # 3 (stopped early) and 4 (a failed check) still come with a result.
    if done.returncode not in (0, 3, 4):
        done.check_returncode()
    return json.loads(done.stdout, parse_float=Decimal)


result = hypercut("pareto", "examples/backbone.csv", "--time-limit", "60s")
print(result["status"])
for cut in result["cuts"]:
    print(cut["costs"]["gbps"], cut["costs"]["effort"], cut["edges"])
